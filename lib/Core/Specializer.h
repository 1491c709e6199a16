// The state of specialisation, shared by its parts: choosing instances (Specialize.cpp), those of
// lemmas (SpecializeLemmas.cpp), copying bodies (SpecializeExpr.cpp), converting between closure
// types (Coercion.cpp) and laziness (SpecializeLazy.cpp).
#pragma once

#include "ClosureTypes.h"
#include "RecursionShape.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Specialize.h"

namespace termcheck::core {

/// What starting a new function costs, in expressions copied.
constexpr uint64_t workPerInstance = 200;
/// In expressions. Each definition has an allowance of its own.
constexpr uint64_t workPerDefinition = 200'000;
constexpr const char *budgetMessage = "specialising its function arguments outgrew the budget";

/// Adds the last two generic functions of a lazy program, which stand-ins are made from.
void addErrorFunctions(Program &program);

class Specializer {
public:
  /// The first `count` functions of the program are the generic ones.
  Specializer(Program &target, size_t count, Reading chosen);
  /// The definitions may take `allowed` work in all.
  Specialization run(uint64_t allowed);

  /// Whether Reading::KeptClosures, and whether Reading::Laziest, would differ from this one.
  bool hasLostClosures = false, hasDoubtfulResults = false;
  uint64_t workDone = 0;

private:
  using Types = llvm::SmallVector<const Type *, 4>;
  using Exprs = llvm::SmallVector<const Expr *, 4>;
  using TypeList = llvm::ArrayRef<const Type *>;

  /// A function that is being written.
  struct Scope {
    Function &function;
    TypeList typeArguments = {};
    TypeContext::Substituted substituted = TypeContext::Substituted();
  };
  struct Instance {
    Types typeArguments;
    Types parameters;
    Function *function;
    const Type *expected;   ///< The plain result type, but endless where it is taken to be.
    bool isRevised = false; ///< It was made under an `expected` type that turned out too small.
  };

  const Function *makeEntry(const Function &generic);
  Function *newFunction(std::string name, FunctionKind kind, SourceRange range,
                        const Definition *owner);
  const Function *instantiate(const Function &generic, TypeList typeArguments, TypeList parameters);
  const Function *define(const Function &generic, TypeList typeArguments, TypeList parameters,
                         const Type *expected);
  void instantiateHints(const Function &generic, const Instance &instance);
  const Function *makeDescent(const Hint &relation);
  void instantiateLemmas();
  void instantiateWhereItApplies(const Function &lemma);
  void orderLemmas();
  const Expr *call(Scope &scope, const Function &generic, TypeList typeArguments, Exprs arguments,
                   SourceRange range);
  bool generalize(const Scope &scope, const Function &generic, Types &typeArguments,
                  Types &parameters);
  const Type *recursiveTypeFor(llvm::ArrayRef<Instance *> open, size_t position, const Type *type);
  const RecursionShapes &shapes() {
    return recursionShapes ? *recursionShapes : recursionShapes.emplace(program, genericCount);
  }

  bool looksEndless(const Function &generic, TypeList parameters);
  /// What a lazy program has in place of an Abort.
  const Expr *goOnAfter(Scope &scope, const Expr &abort, const Type *type,
                        llvm::ArrayRef<const Expr *> message);
  /// A smallest value of the plain `type`.
  const Expr *standIn(Scope &scope, const Type *type);
  bool hasValueWithin(const Type *type, unsigned height);
  /// Whether evaluating a value of `type` evaluates a function.
  bool isFunctionToSeq(const Type *type);

  const Type *copy(Scope &scope, const Type *type) {
    return types.substitute(type, scope.typeArguments, scope.substituted);
  }
  const Expr *copy(Scope &scope, const Expr &expr);
  const Expr *copyConstruct(Scope &scope, const Expr &outermost);
  const Expr *copyCase(Scope &scope, const Expr &expr);
  const Expr *construct(Scope &scope, const Type *type, unsigned tag, Exprs fields);
  const Expr *close(ClosureCase closure, const Type *plainType, const Exprs &captured);
  const Expr *apply(Scope &scope, const Expr *function, const Expr *argument, SourceRange range);
  /// A Case whose branches are coerced to their join, or to `type` when there are none.
  const Expr *joinBranches(Scope &scope, const Expr *scrutinee,
                           llvm::MutableArrayRef<Alternative> alternatives, const Expr *otherwise,
                           const Type *type);
  /// A Case with a branch for each constructor, made by `branch` from its tag and fields.
  const Expr *unpack(Scope &scope, const Expr *value, const Type *type,
                     llvm::function_ref<const Expr *(unsigned, Exprs)> branch);

  const Expr *coerce(Scope &scope, const Expr *value, const Type *type);
  const Expr *coerceToPlain(Scope &scope, const Expr *value) {
    return coerce(scope, value, closures.plain(value->type));
  }
  const Function *escapeWrapper(const Type *closure);
  /// Makes the open recursive types in `assumed` stand for the same parts of `actual`.
  void closeRecursiveTypes(const Type *assumed, const Type *actual);
  /// The function that applies a value of a recursive closure type.
  const Function *dispatcherOf(const Type *recursive);
  void defineDispatcher(Function &dispatcher);
  const Function *dataCoercion(const Type *from, const Type *to);

  Program &program;
  TypeContext &types;
  const Reading reading;
  ClosureTypes closures;
  size_t genericCount;
  Specialization result;
  Budget budget;
  /// By the id of the generic function: its instances, and those of them now being written.
  std::vector<llvm::SmallVector<Instance *, 1>> instances, active;
  std::deque<Instance> storage;
  llvm::DenseMap<std::pair<const Type *, const Type *>, const Function *> coercions;
  llvm::DenseMap<const Type *, Function *> dispatchers;
  std::optional<RecursionShapes> recursionShapes;
  llvm::DenseMap<std::pair<const Type *, unsigned>, bool> smallValues;
};

} // namespace termcheck::core
