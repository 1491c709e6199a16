// Hindley-Milner inference over a resolved tree. It gives every expression and pattern its type and
// every symbol its scheme. The expected type is pushed inward, so that an error lands on the
// smallest part that is wrong. The methods are in CheckBinding.cpp and CheckExpression.cpp.
#pragma once

#include "Unifier.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// The clauses of a function or of a `case`, and where to say that some are missing.
struct Match {
  const syntax::Binding *clauses;
  SourceRange range;
};

/// Checks a top-level block, with one error for each bad binding. Gives the matches that it met.
std::vector<Match> checkTypes(Module &module, syntax::Block &block, Diagnostics &diagnostics);

class TypeChecker {
public:
  TypeChecker(Module &scope, Diagnostics &sink)
      : module(scope), build(scope.arena), unifier(scope), diagnostics(sink) {}

  void checkBlock(const syntax::Block &block);

  std::vector<Match> matches;

private:
  using Binding = syntax::Binding;
  using Expr = syntax::Expr;

  // CheckBinding.cpp
  void checkGroup(llvm::ArrayRef<Binding *> group);
  void inferTogether(llvm::ArrayRef<Binding *> bindings);
  void handleBinding(Binding &binding, llvm::function_ref<void()> work);
  void checkBinding(Binding &binding);
  void checkClause(const syntax::Clause &clause, llvm::ArrayRef<Type *> parameters, Type *result);
  void checkHint(const syntax::Hint &hint, llvm::ArrayRef<Type *> parameters, Type *result);
  bool recordIfClosed(llvm::ArrayRef<syntax::Binding *> group);
  void fixLocalVariables();

  // CheckExpression.cpp
  void check(Expr &expr, Type *expected);
  Type *infer(Expr &expr);
  void checkPattern(syntax::Pattern &pattern, Type *expected);
  void checkApplication(Expr &application, Type *callee, llvm::ArrayRef<Expr *> arguments,
                        Type *expected);
  void checkAnnotated(Expr &expr, Type *expected);
  void checkNumber(Expr &literal, Type *expected);
  Type *instantiate(Expr &use);
  Type *splitFunction(Type *type, size_t count, llvm::SmallVectorImpl<Type *> &parameters);
  llvm::ArrayRef<Type *> argumentsAs(const TypeSymbol *data, const Expr &expr, Type *expected);
  void expect(SourceRange range, Type *expected, Type *found);

  Module &module;
  TypeBuilder build;
  Unifier unifier;
  Diagnostics &diagnostics;

  struct LocalVariable {
    Type *variable;
    bool belongsToValue;
  };
  /// The quantified variables of the local bindings in the current top-level group, each after
  /// those of the bindings that it uses or holds, and the types that each is used at.
  std::vector<LocalVariable> localVariables;
  llvm::DenseMap<const Type *, llvm::SmallVector<Type *, 2>> instances;
  llvm::DenseSet<const syntax::Binding *> closed; ///< Kept only under `MonoLocalBinds`.
};

} // namespace termcheck::sema
