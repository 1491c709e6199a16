// Norms: the ways to look at a value that the program itself suggests. They are what measures and
// conjectures are made of.
//
//     the program has              which suggests
//     v `elem` seen, member v s    that test, of any key and any such container
//     length done                  that function
//     x == 1, for x in a list      how many elements meet the test, and how many do not
//     a recursive type             how often some of its constructors occur; its height
#pragma once

#include "termcheck/Theory/Denotation.h"

namespace termcheck::search {

using abstraction::Subject;
using core::Term;
using core::TermKind;
using core::TermList;
using core::TermRange;

struct ValueNorm {
  /// A number or a test, of variable 0 and perhaps of a key, variable 1. A fold or a size can be
  /// taken of a value of any type.
  const Term *pattern;
  const core::Type *key = nullptr;

  bool isTest() const { return !pattern->type->isNumber(); }
  bool operator==(const ValueNorm &) const = default;

  /// Null if the norm does not apply to `value`, or can tell nothing about it.
  const Term *of(core::TermPool &terms, const Term *value, const Term *keyValue = nullptr) const;
};
using ValueNorms = std::vector<ValueNorm>;

/// The test whether the key occurs in the value.
ValueNorm occurrenceOf(core::TermPool &terms, const core::Type *key);

/// The norms that are taken of something in `roots`.
ValueNorms normsIn(const Subject &subject, TermRange roots);
/// Counts of the elements that meet a test in `roots`, and of those that do not.
ValueNorms countsOfGuards(const Subject &subject, TermRange roots);
/// Counts of constructors, and heights, for the recursive types inside `values`.
ValueNorms normsOfTypes(const Subject &subject, TermRange values);

/// A part of a value that is not a record or a choice of further parts.
struct Leaf {
  const Term *term;
  const Term *isPresent;
};
std::vector<Leaf> leavesOf(const Subject &subject, const Term *value);
/// The leaves that are always there.
TermList placesOf(const Subject &subject, TermRange values);

/// The tests in `roots` that are not made of further tests.
TermList atomsOf(const Subject &subject, TermRange roots);
/// The largest subterms of `term` that are variables, or fields of them.
TermList inputsOf(const Term *term);
/// Whether an input lies inside a recursive value.
bool isElement(const Subject &subject, const Term *input);

/// `term`, which is about other parameters, in each way that its inputs can be filled by `places`
/// of their types. A hint on one function thereby suggests claims about the folds that it recurs
/// through. The variable in `fixed`, if any, gets just the term beside it.
TermList fillings(core::TermPool &terms, const Term *term, TermRange places,
                  std::optional<std::pair<const Term *, const Term *>> fixed = {});

/// What `function` computes on its own parameters, or nothing if it has no exact meaning.
TermList bodyOf(const Subject &subject, const core::Function &function);
/// The functions that `roots` lead to, nearest first.
std::vector<const core::Function *> functionsUnder(const Subject &subject, TermRange roots);

template <typename List, typename Item>
void addOnce(List &list, const Item &item) {
  if (!llvm::is_contained(list, item))
    list.push_back(item);
}

} // namespace termcheck::search
