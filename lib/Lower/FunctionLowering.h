// Builds the body of one Core function. What is evaluated, and in what order, stays exactly as the
// source has it, since any change there can add a loop or take one away. The
// methods are spread over the Lower*.cpp files.
#pragma once

#include "ProgramLowering.h"

namespace termcheck::lower {

class FunctionLowering {
public:
  FunctionLowering(ProgramLowering &whole, core::Function &target, TypeEnvironment &variables)
      : lowering(whole), program(whole.program), function(target), environment(variables) {
    function.typeParameterCount = environment.parameterCount;
  }

  /// Adds the parameters that follow the captured ones, the body and the hints.
  void define(const sema::Symbol &symbol);

private:
  using Expr = const core::Expr *;
  using Exprs = llvm::SmallVector<Expr, 4>;
  using Type = const core::Type *;
  using Symbols = llvm::ArrayRef<const sema::Symbol *>;
  using Continuation = llvm::function_ref<Expr()>;
  using Columns = llvm::SmallVector<unsigned, 4>; ///< The locals to match; the next is the last.

  struct Row {
    llvm::SmallVector<const syntax::Pattern *, 4> patterns; ///< As Columns. Null matches anything.
    const syntax::Clause *clause;                           ///< What follows a match…
    Continuation continuation = {};                         ///< …or else this.
  };
  using Rows = llvm::MutableArrayRef<Row>;

  // LowerFunction.cpp
  void capture(Symbols captures, const FunctionLowering &from);
  void addParameters(llvm::ArrayRef<Type> types);
  void defineByClauses(llvm::ArrayRef<syntax::Clause> clauses, SourceRange range);
  void defineSelector(const sema::Symbol &selector);
  void definePatternVariable(const sema::Symbol &variable);
  void defineHints(const syntax::Binding &binding, Symbols captures);
  void defineRelation(const syntax::Hint &hint, Symbols captures);
  core::Function &addFunction(llvm::StringRef name, SourceRange range, size_t captureCount,
                              size_t parameterCount);
  core::Function &lowerClause(llvm::StringRef name, SourceRange range, const syntax::Clause &clause,
                              Symbols captures);
  Exprs valuesOf(Symbols captures);
  Expr lowerLambda(const syntax::Expr &lambda);
  /// With no `typeArguments`, the symbol's variables are taken as they stand here.
  Callee calleeOf(const sema::Symbol &symbol, llvm::ArrayRef<sema::Type *> typeArguments,
                  SourceRange use);
  core::Function *instantiate(const Callee &callee, CoreTypes &typeArguments);
  Expr call(const Callee &callee, llvm::ArrayRef<Expr> arguments, Type type, SourceRange range);

  // LowerBlock.cpp
  Expr lowerGroups(llvm::ArrayRef<syntax::BindingGroup> groups, bool isStrict, Type type,
                   Continuation body);
  Expr bindValue(const syntax::Binding &binding, Type type, Continuation body);
  Expr forceValues(const syntax::BindingGroup &group, Expr body);
  std::vector<const sema::Symbol *> capturesOf(llvm::ArrayRef<sema::Symbol *> freeSymbols) const;

  // LowerExpression.cpp
  Expr lower(const syntax::Expr &expr);
  Exprs lowerAll(llvm::ArrayRef<syntax::Expr *> exprs);
  Expr lowerApplication(const syntax::Expr &whole, const syntax::Expr &head,
                        llvm::ArrayRef<syntax::Expr *> arguments);
  /// `callee` on any number of `arguments`, with a result of `type`. `name` is where it is named.
  Expr apply(const Callee &callee, llvm::ArrayRef<Expr> arguments, Type type, SourceRange range,
             SourceRange name);
  Expr applyValue(Expr value, llvm::ArrayRef<Expr> arguments, SourceRange range);
  /// A method of the library that has no type variable but its class's.
  Expr applyMethod(llvm::StringRef name, const sema::Type *at, llvm::ArrayRef<Expr> arguments,
                   Type type, SourceRange range);
  Expr lowerNumber(const syntax::Expr &number);
  Expr lowerCase(const syntax::Expr &expr);
  Expr lowerString(const syntax::Expr &literal);
  Expr makeList(Type type, llvm::ArrayRef<Expr> items);
  Expr load(unsigned index, SourceRange range);
  Expr withLocals(llvm::ArrayRef<Expr> values,
                  llvm::function_ref<Expr(llvm::ArrayRef<unsigned>)> body);
  Expr withLocal(Expr value, llvm::function_ref<Expr(unsigned)> body);

  // LowerBuiltin.cpp
  Expr lowerOperation(const Callee &callee, llvm::ArrayRef<Expr> operands, Type type,
                      SourceRange range, SourceRange name);
  Expr construct(const sema::Symbol &constructor, llvm::ArrayRef<Expr> fields, Type type,
                 SourceRange range);
  Expr applyBuiltin(sema::Builtin builtin, llvm::ArrayRef<Expr> operands, Type type,
                    SourceRange range);
  Expr checkedArithmetic(core::Primitive primitive, Expr left, Expr right, Type type,
                         SourceRange range);
  Expr connect(sema::Builtin connective, Expr left, Expr right);

  // LowerMatch.cpp
  Expr matchClauses(llvm::ArrayRef<syntax::Clause> clauses, const Columns &columns, Type type,
                    SourceRange range);
  Expr matchRows(Rows rows, const Columns &columns, Type type, SourceRange range);
  Expr matchOrFail(const syntax::Pattern &pattern, unsigned index, Type type, Continuation body);
  Expr matchOrAbort(const syntax::Pattern &pattern, unsigned index, Type type, Continuation body);
  Expr match(Rows rows, Columns columns, Type type);
  Expr matchConstructors(Rows rows, unsigned scrutinee, const Columns &others, Type type);
  Expr matchNewtype(Rows rows, unsigned scrutinee, Columns columns, Type type);
  Expr matchOverloadedLiterals(Rows rows, unsigned scrutinee, const Columns &others, Type type);
  Expr matchLiterals(Rows rows, unsigned scrutinee, const Columns &others, Type type);
  const syntax::Pattern *bindVariables(const syntax::Pattern *pattern, unsigned index,
                                       bool &isBanged);
  void noteSpelling(unsigned index, const syntax::Pattern *pattern, const syntax::Clause &clause);
  void bind(const sema::Symbol &symbol, unsigned index);
  Expr lowerBodies(const syntax::Clause &clause, Type type);
  Expr lowerGuards(llvm::ArrayRef<syntax::Qualifier> guards, const syntax::Expr &body, Type type);
  Expr firstOf(size_t count, llvm::function_ref<Expr(size_t)> alternative);
  Expr fail(Type type);
  void abortFailures(size_t first, SourceRange range);

  Type typeOf(const sema::Type *type) {
    return lowering.types.lower(lowering.types.read(type, environment));
  }
  Expr local(unsigned index) { return program.local(function, index); }
  /// What is left of a function type after `count` arguments.
  static Type resultAfter(Type type, size_t count) {
    for (; count > 0; --count)
      type = type->arguments[1];
    return type;
  }
  static CoreTypes parametersOf(Type type, size_t count) {
    CoreTypes parameters;
    for (; parameters.size() < count; type = type->arguments[1])
      parameters.push_back(type->arguments[0]);
    return parameters;
  }

  ProgramLowering &lowering;
  core::Program &program;
  core::Function &function;
  TypeEnvironment &environment;
  llvm::SmallDenseMap<const sema::Symbol *, unsigned, 16> locals;
  /// The Fails that no Try has caught yet. They may still be overwritten by what follows them.
  llvm::SmallVector<core::Expr *, 8> failures;
};

} // namespace termcheck::lower
