// Terms: the language of theorems about a specialised program, and of measures that are made from
// its own functions.
//
// Unlike an expression, a term always has a value. Whether a call returns is a term of its own, and
// where it does not, its value is one that we know nothing of. So is a field of the wrong
// constructor, or a quotient by zero. `head` is described by
//     returns head(xs) = xs is (:)        returns head(xs) ⇒ head(xs) = field 0 of xs,
// and such equations are true of every function, whether or not it ends.
#pragma once

#include "termcheck/Core/Program.h"
#include "termcheck/Core/TypeShape.h"

#include <stdexcept>

namespace termcheck::core {

/// A proof names something that the program does not have, or that makes no sense.
struct Malformed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class TermKind : uint8_t {
  Variable,   ///< Number `index`.
  Integer,    ///< `value`.
  Construct,  ///< Constructor `index`, with the operands as fields. A negative Nat there is 0.
  Is,         ///< Whether the operand has constructor `index`.
  Field,      ///< Number `field` of constructor `index`.
  Primitive,  ///< Add, Subtract, Multiply, Div, Mod or a comparison, as `index` says.
  If,         ///< Also every connective.
  Call,       ///< The result of `function`.
  Returns,    ///< Whether that call returns.
  Raises,     ///< Whether it raises an error, other than inside an Apply.
  Closure,    ///< `function`, with all but its last argument.
  Suspension, ///< Gives operands[0] when it is forced, provided that operands[1] holds.
  Apply,      ///< The function operands[0] on operands[1], or the suspension operands[0] forced.
  Answers,    ///< Whether that Apply returns.
  Size,       ///< As in a `decreases` hint.
  // The folds combine `weight` over the parts of operands[0] that have the type `part`: all of
  // them, or if `isShallow` only those that lie in no other. None looks into a function or a
  // suspension. In `weight`, variable 0 is the part and variable i is operands[i]. A negative
  // weight counts as 0.
  Sum,
  Greatest, ///< Of the sums along one way down. With the weight 1, it is a height.
  Any,
};

struct Term;
using TermList = llvm::SmallVector<const Term *, 3>;
using TermRange = llvm::ArrayRef<const Term *>;

struct Term {
  TermKind kind;
  TermList operands = {};
  unsigned index = 0, field = 0;
  const Type *type = nullptr;
  const Function *function = nullptr;
  const Type *part = nullptr;
  const Term *weight = nullptr;
  bool isShallow = false;
  BigInt value = 0;

  bool is(TermKind other) const { return kind == other; }
  bool is(Primitive op) const { return kind == TermKind::Primitive && Primitive(index) == op; }
  bool isFold() const { return kind >= TermKind::Sum; }
  bool operator==(const Term &) const = default;
};

/// Each subterm of `roots` once, operands first. Weights are not looked into.
std::vector<const Term *> subtermsOf(TermRange roots);
/// By index, with nulls in the gaps. Throws Malformed if one index has two types.
TermList variablesOf(TermRange roots);
/// All numbers are of one sort.
inline bool isSameSort(const Type *left, const Type *right) {
  return left == right || (left->isNumber() && right->isNumber());
}

/// Owns terms, so that equal terms are equal pointers. Safe to use from several threads.
class TermPool {
public:
  explicit TermPool(TypeShapes &typeShapes) : shapes(typeShapes), types(typeShapes.types) {}

  /// Any kind of term, lightly simplified; the rest are shorthands. It works out the type, except
  /// that of a Variable, Construct or Suspension. Throws Malformed if the term is
  /// ill-typed.
  const Term *make(Term wanted);

  const Term *variable(unsigned index, const Type *type) {
    return make({.kind = TermKind::Variable, .index = index, .type = type});
  }
  /// Variables for the parameters of `function`.
  TermList parametersOf(const Function &function);
  const Term *integer(BigInt value) {
    return make({.kind = TermKind::Integer, .type = types.integer(), .value = std::move(value)});
  }
  const Term *truth(bool value) {
    return make({.kind = TermKind::Construct, .index = value, .type = types.boolean()});
  }
  const Term *is(const Term *value, unsigned tag) { return make({TermKind::Is, {value}, tag}); }
  const Term *field(const Term *value, unsigned tag, unsigned position) {
    return make({TermKind::Field, {value}, tag, position});
  }
  const Term *primitive(Primitive op, const Term *left, const Term *right) {
    return make({TermKind::Primitive, {left, right}, static_cast<unsigned>(op)});
  }
  const Term *add(const Term *left, const Term *right) {
    return primitive(Primitive::Add, left, right);
  }
  const Term *subtract(const Term *left, const Term *right) {
    return primitive(Primitive::Subtract, left, right);
  }
  const Term *equal(const Term *left, const Term *right) {
    return primitive(Primitive::Equal, left, right);
  }
  const Term *less(const Term *left, const Term *right) {
    return primitive(Primitive::Less, left, right);
  }
  const Term *atMost(const Term *left, const Term *right) {
    return primitive(Primitive::LessEqual, left, right);
  }
  const Term *choose(const Term *condition, const Term *then, const Term *otherwise) {
    return make({TermKind::If, {condition, then, otherwise}});
  }
  const Term *maximum(const Term *left, const Term *right) {
    return choose(atMost(left, right), right, left);
  }
  const Term *negate(const Term *test) { return choose(test, truth(false), truth(true)); }
  const Term *both(const Term *left, const Term *right) {
    return choose(left, right, truth(false));
  }
  const Term *either(const Term *left, const Term *right) {
    return choose(left, truth(true), right);
  }
  const Term *implies(const Term *left, const Term *right) {
    return choose(left, right, truth(true));
  }
  /// A Call, Returns or Raises.
  const Term *call(TermKind kind, const Function *function, TermRange arguments) {
    return make({.kind = kind,
                 .operands = TermList(arguments.begin(), arguments.end()),
                 .function = function});
  }
  /// Whether `key` is one of the outermost parts of its type in `value`.
  const Term *occurs(const Term *key, const Term *value);

  /// What the value that a fold goes over adds to it, if that is itself a part.
  const Term *ownWeight(const Term &fold);

  /// Replaces each subterm for which `replacement` gives a term.
  const Term *rewrite(const Term *term, llvm::function_ref<const Term *(const Term *)> replacement);
  /// Replaces variable i by `values[i]`. Throws Malformed if there is none of its sort.
  const Term *substitute(const Term *term, TermRange values);

  TypeShapes &shapes;
  TypeContext &types;

private:
  const Type *typeOf(const Term &term);
  /// A simpler term with the same value, or null.
  const Term *simplify(const Term &term);
  const Term *simplifyChoice(const Term *condition, const Term *then, const Term *otherwise);

  std::mutex mutex;
  std::deque<Term> terms;
  std::unordered_multimap<size_t, const Term *> byHash;
};

inline bool isTruth(const Term *term, bool value, const TypeContext &types) {
  return term->is(TermKind::Construct) && term->type == types.boolean() && term->index == value;
}

} // namespace termcheck::core
