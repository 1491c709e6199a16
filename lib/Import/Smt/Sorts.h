// The sorts of SMT-LIB while a script is checked. They are Core types, which may have holes that
// unification fills. The sort of a theory is a datatype of one of the forms that Core has for it.
#pragma once

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Type.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

namespace termcheck::importer::smt {

using Sort = const core::Type *;

class Sorts {
public:
  /// Reals are modelled in steps of 1 / `denominator`.
  Sorts(core::TypeContext &context, Budget &work, unsigned denominator);

  core::TypeContext &types;
  /// The datatypes that hold an array with one of their parameters in its index: without counting
  /// sets as arrays, and with.
  llvm::DenseSet<const core::DataDecl *> indexedByParameter[2];
  /// Some datatype holds a set of its own values.
  bool hasRecursiveSet = false;

  /// A sort whose values we know nothing of. If it is interpreted, such as an array, we do not
  /// know which of them are equal either.
  core::DataDecl *declareUnmodelled(llvm::StringRef name, unsigned arity, bool isInterpreted);
  static bool isUnmodelled(Sort sort) {
    return sort->is(core::DataForm::Opaque) || sort->is(core::DataForm::Uninterpreted);
  }
  bool isArray(Sort sort) const {
    return !sort->arguments.empty() && sort->decl && sort->decl == theories.lookup("Array");
  }
  bool isSet(Sort sort) const { return sort->decl && sort->decl == theories.lookup("Set"); }
  /// The sort of a theory that we do not model, such as (Array Int Int).
  Sort theory(llvm::StringRef name, llvm::ArrayRef<Sort> arguments = {});
  Sort real() const { return realSort; }
  Sort string() const { return stringSort; }
  Sort sequence(Sort item);
  /// One that is too wide is not modelled.
  Sort bitVector(uint64_t width);
  /// What a model leaves out of a value, such as the items of a sequence.
  Sort contents() { return theory("contents"); }
  /// The result of a theory's operator whose signature we do not know. It converts to any sort.
  Sort foreign() { return theory("?"); }

  /// Records whether datatypes that were declared together can be compared, and what they hold.
  void finishDatatypes(llvm::ArrayRef<core::DataDecl *> group, llvm::ArrayRef<Sort> fields);
  /// Whether Core's structural equality is SMT-LIB's, given whether it is for sort parameters.
  bool hasExactEquality(Sort sort, bool ofParameters);
  /// Whether a value can hold a function, given whether one of a sort parameter can.
  bool holdsFunctions(Sort sort, bool inParameters);
  /// The same, for a function that may also be hidden as an array or another theory's value.
  bool mayHoldArray(Sort sort, bool inParameters);

  Sort addHole();
  static bool isHole(Sort sort);
  /// Looks through filled holes, at the root only.
  Sort resolve(Sort sort) const;
  /// Makes two sorts equal, or fails and changes nothing.
  bool unify(Sort left, Sort right);
  /// Gives the answer of `test`, and undoes all that it unified.
  bool wouldHold(llvm::function_ref<bool()> test);

  /// Call it once unification is over. A hole that is still open becomes Int.
  const core::Type *toCore(Sort sort);
  /// In quotes and in the syntax of SMT-LIB, with the given names for the parameters.
  std::string describe(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters) const;

private:
  struct Converted {
    const core::Type *type;
    size_t size; ///< As a tree.
  };

  core::DataDecl *declareRecord(llvm::StringRef name, unsigned arity, core::DataForm form,
                                core::Constructor constructor);
  bool unifyParts(Sort left, Sort right);
  bool occurs(Sort hole, Sort sort);
  void undoFillsAfter(size_t count);
  Converted convert(Sort sort);
  void print(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters, std::string &out) const;

  Budget &budget;
  llvm::StringMap<const core::DataDecl *> theories;
  llvm::DenseSet<const core::DataDecl *> withoutExactEquality, withFunctions, withArrays;
  const core::DataDecl *sequenceDecl;
  Sort realSort, stringSort;
  std::vector<Sort> fillings;        ///< By hole; null while it is open.
  std::vector<unsigned> filledHoles; ///< In order, for undoing.
  llvm::DenseMap<Sort, Converted> converted;
};

} // namespace termcheck::importer::smt
