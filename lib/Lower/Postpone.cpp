#include "Postpone.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Basic/Limits.h"

namespace termcheck::lower {

using namespace core;

namespace {

using Exprs = llvm::SmallVector<const Expr *, 4>;
using Types = llvm::SmallVector<const Type *, 4>;

/// In expressions: a helper that may be written out, and all that one function may grow by.
constexpr size_t largestHelper = 60, mostGrowth = 2000;
/// How many calls deep a check is looked for.
constexpr unsigned deepestCheck = 4;

/// Which functions lie on a cycle of calls together.
class Recursion {
public:
  explicit Recursion(const Program &program) : graph(program.functions.size()) {
    for (const Function &function : program.functions)
      forEachExpr(function.body, [&](const Expr &expr) {
        if (expr.callee)
          graph[function.id].push_back(expr.callee->id);
      });
    components = findComponents(graph);
  }
  bool isRecursive(const Function &function) const {
    return isCyclic(graph, components.members[components.componentOf[function.id]]);
  }
  bool leadsBack(const Expr &expr, const Function &function) const {
    bool found = false;
    forEachExpr(&expr, [&](const Expr &part) {
      found |= part.kind == ExprKind::Call &&
               components.componentOf[part.callee->id] == components.componentOf[function.id];
    });
    return found;
  }

private:
  std::vector<Successors> graph;
  Components components;
};

/// Copies a body, with new locals, and writes out the helpers that are given a recursive call.
class Inliner {
public:
  Inliner(Program &target, Function &rewritten, const Recursion &cycles)
      : program(target), function(rewritten), recursion(cycles) {}

  void run() {
    std::vector<Local> locals = function.locals;
    function.locals.resize(function.arity);
    Scope scope{locals, {}, std::vector<Meaning>(locals.size())};
    for (unsigned index = 0; index < function.arity; ++index)
      scope.meanings[index].local = index;
    function.body = copy(*function.body, scope, {});
  }

private:
  struct Scope;
  /// An argument that is copied to each of its uses.
  struct Pending {
    const Expr *expr = nullptr;
    Scope *scope = nullptr;
  };
  struct Meaning {
    unsigned local = 0;
    Pending pending = {};
  };
  struct Scope {
    llvm::ArrayRef<Local> locals;
    Types typeArguments;
    std::vector<Meaning> meanings;
  };
  using Arguments = llvm::SmallVector<Pending, 4>;

  const Type *typeIn(const Scope &scope, const Type *type) {
    return program.types.substitute(type, scope.typeArguments);
  }
  unsigned bind(Scope &scope, unsigned index) {
    Local local = scope.locals[index];
    local.type = typeIn(scope, local.type);
    function.locals.push_back(local);
    scope.meanings[index] = {static_cast<unsigned>(function.locals.size() - 1)};
    return scope.meanings[index].local;
  }
  bool recurs(Pending argument) const {
    bool found = recursion.leadsBack(*argument.expr, function);
    forEachExpr(argument.expr, [&](const Expr &part) {
      if (const Pending *inner = part.kind == ExprKind::Local
                                     ? &argument.scope->meanings[part.index].pending
                                     : nullptr)
        found = found || (inner->expr && recurs(*inner));
    });
    return found;
  }
  bool isHelper(const Function &callee) const {
    size_t size = 0;
    forEachExpr(callee.body, [&](const Expr &) { ++size; });
    return size <= largestHelper && copied < mostGrowth && !recursion.isRecursive(callee) &&
           !callee.hints.any() && !callee.hints.proof && !callee.isAssumed &&
           !(callee.owner && callee.owner->isPartial);
  }

  /// `expr`, applied to `extra`.
  const Expr *copy(const Expr &expr, Scope &scope, llvm::ArrayRef<Pending> extra) {
    checkLimits();
    copied += depth > 0;
    if (Pending pending =
            expr.kind == ExprKind::Local ? scope.meanings[expr.index].pending : Pending();
        pending.expr)
      return copy(*pending.expr, *pending.scope, extra);
    Arguments arguments;
    for (const Expr *operand : expr.operands.drop_front(expr.kind == ExprKind::Apply))
      arguments.push_back({operand, &scope});
    llvm::append_range(arguments, extra);
    if (expr.kind == ExprKind::Apply) {
      sites.push_back(expr.range);
      const Expr *made = copy(*expr.operands[0], scope, arguments);
      sites.pop_back();
      return made;
    }
    if (const Function *callee = expr.callee;
        callee && arguments.size() >= callee->arity &&
        llvm::any_of(arguments, [&](Pending argument) { return recurs(argument); }) &&
        isHelper(*callee))
      return writeOut(expr, scope, arguments);
    const Expr *made = copyAsItIs(expr, scope);
    for (Pending argument : extra)
      made = program.make(ExprKind::Apply, made->type->arguments[1],
                          {made, copy(*argument.expr, *argument.scope, {})}, sites.back());
    return made;
  }

  const Expr *copyAsItIs(const Expr &expr, Scope &scope) {
    Expr made = expr;
    made.type = typeIn(scope, expr.type);
    if (expr.kind == ExprKind::Local)
      made.index = scope.meanings[expr.index].local;
    if (expr.kind == ExprKind::Let)
      made.index = bind(scope, expr.index);
    Exprs operands;
    for (const Expr *operand : expr.operands)
      operands.push_back(copy(*operand, scope, {}));
    Types typeArguments;
    for (const Type *argument : expr.typeArguments)
      typeArguments.push_back(typeIn(scope, argument));
    llvm::SmallVector<Alternative, 4> alternatives;
    for (const Alternative &alternative : expr.alternatives) {
      llvm::SmallVector<unsigned, 4> binders;
      for (unsigned binder : alternative.binders)
        binders.push_back(bind(scope, binder));
      alternatives.push_back({alternative.tag, program.save(llvm::ArrayRef<unsigned>(binders)),
                              copy(*alternative.body, scope, {})});
    }
    made.operands = operands;
    made.typeArguments = typeArguments;
    made.alternatives = alternatives;
    return expr.kind == ExprKind::Case ? stopAtErrors(made) : program.make(made);
  }

  /// A local on which `match`, a Case in some helper, raises an error for some constructors.
  struct Check {
    const Expr *value;
    const Expr *match;
  };
  using Binding =
      llvm::ArrayRef<const Expr *>; ///< For each parameter of a helper: a Local, or null.

  /// Adds the checks that evaluating `expr` surely makes.
  void findChecks(const Expr &expr, std::optional<Binding> binding,
                  llvm::SmallVectorImpl<Check> &checks, unsigned depthLeft) const {
    auto outerLocal = [&](const Expr *part) -> const Expr * {
      if (part->kind != ExprKind::Local || !binding)
        return part->kind == ExprKind::Local ? part : nullptr;
      return part->index < binding->size() ? (*binding)[part->index] : nullptr;
    };
    if (expr.kind == ExprKind::Primitive || expr.kind == ExprKind::Case)
      for (const Expr *operand : expr.operands.take_front(expr.kind == ExprKind::Case ? 1 : 2))
        findChecks(*operand, binding, checks, depthLeft);
    if (const Expr *value =
            expr.kind == ExprKind::Case && binding ? outerLocal(expr.operands[0]) : nullptr;
        value && value->type->decl && !value->type->decl->isNewtype)
      checks.push_back({value, &expr});
    if (expr.kind == ExprKind::Call && expr.callee != &function && depthLeft > 0)
      findChecks(*expr.callee->body, Exprs(llvm::map_range(expr.operands, outerLocal)), checks,
                 depthLeft - 1);
  }

  const Expr *stopAtErrors(Expr match) {
    llvm::SmallVector<Check, 2> checks;
    findChecks(*match.operands[0], std::nullopt, checks, deepestCheck);
    Exprs operands(match.operands.begin(), match.operands.end());
    const Expr *scrutinee = operands[0], *made = nullptr;
    for (auto [value, check] : checks)
      for (unsigned tag = 0; tag < value->type->decl->constructors.size() &&
                             value->type->decl->constructors.size() > 1;
           ++tag) {
        const auto *own = llvm::find_if(check->alternatives,
                                        [&](const Alternative &each) { return each.tag == tag; });
        if ((own == check->alternatives.end() ? check->operands[1] : own->body)->kind !=
            ExprKind::Abort)
          continue;
        if (!made) {
          operands[0] = program.local(function, function.addLocal("", scrutinee->type));
          match.operands = operands;
          made = program.make(match);
        }
        llvm::SmallVector<unsigned, 4> binders;
        for (const Type *field : program.types.fields(value->type, tag))
          binders.push_back(function.addLocal("", field));
        made = program.match(value, {{tag, binders, program.make(ExprKind::Abort, match.type)}},
                             made, match.type);
      }
    return made ? program.let(operands[0]->index, scrutinee, made) : program.make(match);
  }

  const Expr *writeOut(const Expr &call, Scope &outer, llvm::ArrayRef<Pending> arguments) {
    const Function &callee = *call.callee;
    Scope scope{callee.locals, {}, std::vector<Meaning>(callee.locals.size())};
    for (const Type *argument : call.typeArguments)
      scope.typeArguments.push_back(typeIn(outer, argument));
    llvm::SmallVector<std::pair<unsigned, const Expr *>, 4> values;
    for (unsigned index = 0; index < callee.arity; ++index) {
      Pending argument = arguments[index];
      if (argument.expr->kind == ExprKind::Local || argument.expr->kind == ExprKind::Closure ||
          recurs(argument))
        scope.meanings[index].pending = argument;
      else
        values.emplace_back(bind(scope, index), copy(*argument.expr, *argument.scope, {}));
    }
    ++depth;
    const Expr *body = copy(*callee.body, scope, arguments.drop_front(callee.arity));
    --depth;
    for (auto [local, value] : llvm::reverse(values))
      body = program.let(local, value, body);
    return body;
  }

  Program &program;
  Function &function;
  const Recursion &recursion;
  llvm::SmallVector<SourceRange, 4> sites; ///< Of the applications under way.
  size_t depth = 0, copied = 0;
};

/// Moves the body of `function` behind a closure, if it gives a function or a newtype of one.
void delayUntilApplied(Program &program, Function &function) {
  const Type *whole = function.resultType;
  bool isWrapped = whole->decl && whole->decl->isNewtype;
  const Type *inner = isWrapped ? program.types.fields(whole, 0).front() : whole;
  if (!inner->is(TypeKind::Function) || function.hints.any() || function.hints.proof ||
      function.isAssumed || function.isProof)
    return;
  auto addCopy = [&](FunctionKind kind) -> Function & {
    Function &made = *program.addFunction(function.name, kind, function.range);
    unsigned id = made.id;
    made = function;
    made.id = id;
    made.kind = kind;
    return made;
  };
  Function &body = addCopy(FunctionKind::Anonymous);
  function.locals.resize(function.arity);
  Function &run =
      addCopy(function.kind == FunctionKind::Anonymous ? function.kind : FunctionKind::Named);
  Exprs parameters;
  for (unsigned index = 0; index < function.arity; ++index)
    parameters.push_back(program.local(function, index));
  Types typeArguments;
  for (unsigned index = 0; index < function.typeParameterCount; ++index)
    typeArguments.push_back(program.types.variable(index));

  for (run.resultType = inner; run.resultType->is(TypeKind::Function);
       run.resultType = run.resultType->arguments[1])
    run.addLocal("", run.resultType->arguments[0]);
  run.arity = run.locals.size();
  run.body = program.call(&body, typeArguments, parameters, whole, {});
  if (isWrapped) {
    unsigned field = run.addLocal("", inner);
    run.body = program.match(run.body, {{0, field, program.local(run, field)}}, nullptr, inner);
  }
  for (unsigned index = function.arity; index < run.arity; ++index)
    run.body = program.make(ExprKind::Apply, run.body->type->arguments[1],
                            {run.body, program.local(run, index)});
  function.body = program.call(&run, typeArguments, parameters, inner, function.range);
  if (isWrapped)
    function.body = program.construct(whole, 0, function.body);
}

} // namespace

void postponeEvaluation(Program &program) {
  Recursion recursion(program);
  for (size_t id = 0, count = program.functions.size(); id < count; ++id)
    if (recursion.isRecursive(program.functions[id]))
      delayUntilApplied(program, program.functions[id]);
  Recursion remaining(program);
  for (Function &function : program.functions)
    if (remaining.isRecursive(function))
      Inliner(program, function, remaining).run();
}

} // namespace termcheck::lower
