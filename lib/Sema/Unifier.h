// The variables of inference and how they are solved: unification, class constraints, and
// generalisation by levels (Rémy), which needs no scan of the environment.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// Which variables are quantified. The others stay unknown, for the uses to decide.
enum class Generalizing : uint8_t {
  All,
  Unconstrained, ///< The monomorphism restriction.
  None,
};

/// Why two types do not unify.
struct Mismatch {
  enum class Kind {
    Clash,       ///< `left` and `right` differ.
    Infinite,    ///< The variable `left` occurs in `right`.
    Escape,      ///< The signature variable `right` would be used outside its binding.
    Unsatisfied, ///< `right` is not in the class `wanted`, as the variable `left` asks.
  } kind;
  Type *left;
  Type *right;
  const Class *wanted = nullptr;
};

class Unifier {
public:
  explicit Unifier(Module &scope) : module(scope), build(scope.arena) {}

  Type *fresh(List<const Class *> classes = {});
  Type *fresh(const Class *wanted) { return fresh(module.arena.list({wanted})); }
  std::optional<Mismatch> unify(Type *left, Type *right);

  /// Quantifies over the variables of `type` that were made at a deeper level than the current one.
  Scheme generalize(Type *type, Generalizing which);

  /// A constraint on `m a` waits until `m` is known. This tries those again, and at the end of a
  /// top-level group refuses any that is left. Throws InputError.
  void retryConstraints();
  void forgetConstraints() { waiting.clear(); }
  SourceRange place; ///< What is being checked, for the error on a constraint that has waited.

  /// Ends the inference of a top-level group: shortens the links, so that reading its types is
  /// cheap and writes nothing, and throws Exhausted if one of them is too large.
  void seal();

  /// How many bindings lie around the expression being checked.
  unsigned level = 0;

private:
  std::optional<Mismatch> bind(Type *variable, Type *type);

  std::optional<Mismatch> require(Type *variable, llvm::ArrayRef<const Class *> classes,
                                  Type *type);

  struct Waiting {
    const Class *wanted;
    Type *type;
    SourceRange place;
  };

  Module &module;
  TypeBuilder build;
  std::vector<Type *> unsealed;
  std::vector<Waiting> waiting;
};

/// A type as a message names it: in quotes, or as "a number".
std::string describeType(Type *type);

/// Throws the InputError for something at `range` that has the type `found` and not `expected`.
[[noreturn]] void refuseMismatch(const Module &module, SourceRange range, Type *expected,
                                 Type *found, const Mismatch &mismatch);

} // namespace termcheck::sema
