#include "Specializer.h"

namespace termcheck::core {

const Expr *Specializer::coerce(Scope &scope, const Expr *value, const Type *type) {
  const Type *from = value->type;
  if (from == type)
    return value;
  budget.spend();

  if (type->is(TypeKind::Lazy) && !from->is(TypeKind::Lazy))
    return program.make(ExprKind::Suspend, type, coerce(scope, value, type->arguments[0]));
  if (from->is(TypeKind::Lazy) && !type->is(TypeKind::Lazy))
    return coerce(scope,
                  value->kind == ExprKind::Suspend
                      ? value->operands[0]
                      : program.make(ExprKind::Force, from->arguments[0], value),
                  type);

  // A Fail must stay in tail position, so the coercion goes down to the tails.
  Expr made = *value;
  made.type = type;
  Exprs operands(value->operands.begin(), value->operands.end());
  llvm::SmallVector<Alternative, 4> alternatives(value->alternatives.begin(),
                                                 value->alternatives.end());
  switch (value->kind) {
  case ExprKind::Let:
  case ExprKind::Case:
  case ExprKind::Try:
  case ExprKind::Choice:
  case ExprKind::Stuck: {
    bool hasHead = value->kind == ExprKind::Let || value->kind == ExprKind::Case;
    for (const Expr *&tail : llvm::drop_begin(operands, hasHead))
      tail = coerce(scope, tail, type);
    for (Alternative &alternative : alternatives)
      alternative.body = coerce(scope, alternative.body, type);
    made.operands = operands;
    made.alternatives = alternatives;
    return program.make(made);
  }
  case ExprKind::Fail:
  case ExprKind::Abort:
    return program.make(made);
  case ExprKind::Suspend:
    return program.make(ExprKind::Suspend, type, coerce(scope, operands[0], type->arguments[0]));
  default:
    break;
  }

  if (from->is(TypeKind::Lazy)) {
    unsigned suspension = scope.function.addLocal("", from);
    const Expr *forced = program.make(ExprKind::Force, from->arguments[0],
                                      program.local(scope.function, suspension));
    return program.let(suspension, value,
                       coerce(scope, program.make(ExprKind::Suspend, from, forced), type));
  }
  if (type->is(TypeKind::Function) && (from->is(DataForm::Closure) || closures.isRecursive(from)))
    return program.call(escapeWrapper(from), {}, value, type, value->range);
  if (closures.isRecursive(type)) {
    if (from->is(DataForm::Closure) && from->decl->constructors.empty())
      return program.match(value, {}, nullptr, type);
    const Type *content = closures.contentOf(type);
    if (from == content)
      return program.construct(type, 0, value);
    std::vector<ClosureCase> cases = closures.casesOf(from);
    auto widen = [&](unsigned tag, Exprs fields) {
      ClosureCase own = closures.caseFor(cases[tag], type).value();
      for (auto [field, wanted] : llvm::zip(fields, own.captured))
        field = coerce(scope, field, wanted);
      return program.construct(type, 0,
                               program.construct(content, closures.tagOf(content, own), fields));
    };
    return from->is(DataForm::Closure) ? unpack(scope, value, type, widen) : widen(0, {value});
  }
  if (type->is(DataForm::Closure)) {
    std::vector<ClosureCase> cases = closures.casesOf(from);
    auto retag = [&](unsigned tag, const Exprs &fields) {
      return program.construct(type, closures.tagOf(type, cases[tag]), fields);
    };
    if (!from->is(DataForm::Closure))
      return retag(0, {value});
    return coerce(scope, unpack(scope, value, type, retag), type);
  }
  if (!from->decl || closures.plain(from)->decl != closures.plain(type)->decl)
    throw std::logic_error("Core is ill-typed: " + toString(from) + " for " + toString(type));
  if (value->kind != ExprKind::Construct)
    return program.call(dataCoercion(from, type), {}, value, type, {});
  for (auto [field, wanted] : llvm::zip(operands, types.fields(type, value->index)))
    field = coerce(scope, field, wanted);
  return program.construct(type, value->index, operands);
}

/// wrapper closure x = closure x
const Function *Specializer::escapeWrapper(const Type *closure) {
  const Type *plain = closures.plain(closure);
  if (const Function *known = coercions.lookup({closure, plain}))
    return known;
  Function *wrapper = newFunction(closure->decl->name, FunctionKind::Anonymous, {}, nullptr);
  coercions[{closure, plain}] = wrapper;
  wrapper->locals = {{"", closure}, {"", plain->arguments[0]}};
  wrapper->arity = 2;
  wrapper->captureCount = 1;
  wrapper->resultType = plain->arguments[1];
  Scope scope{*wrapper};
  wrapper->body = coerceToPlain(
      scope, apply(scope, program.local(*wrapper, 0), program.local(*wrapper, 1), {}));
  return wrapper;
}

void Specializer::closeRecursiveTypes(const Type *assumed, const Type *actual) {
  if (closures.isOpened(assumed))
    for (auto [field, given] : llvm::zip(types.fields(assumed, 0), types.fields(actual, 0)))
      closeRecursiveTypes(field, given);
  else if (assumed != closures.plain(assumed))
    for (auto [argument, given] : llvm::zip(assumed->arguments, actual->arguments))
      closeRecursiveTypes(argument, given);
  if (!closures.isRecursive(assumed))
    return;
  closures.closeRecursive(assumed, actual);
  if (Function *dispatcher = dispatchers.lookup(assumed))
    defineDispatcher(*dispatcher);
}

const Function *Specializer::dispatcherOf(const Type *recursive) {
  if (const Function *known = dispatchers.lookup(recursive))
    return known;
  const Type *plain = closures.plain(recursive);
  Function *dispatcher = newFunction("a stored function", FunctionKind::Anonymous, {}, nullptr);
  dispatchers[recursive] = dispatcher;
  dispatcher->locals = {{"", recursive}, {"", plain->arguments[0]}};
  dispatcher->arity = 2;
  dispatcher->resultType = plain->arguments[1];
  if (closures.contentOf(recursive))
    defineDispatcher(*dispatcher);
  return dispatcher;
}

void Specializer::defineDispatcher(Function &dispatcher) {
  Scope scope{dispatcher};
  auto applyContent = [&](unsigned, const Exprs &fields) {
    return apply(scope, fields[0], program.local(dispatcher, 1), {});
  };
  dispatcher.body = coerceToPlain(
      scope, unpack(scope, program.local(dispatcher, 0), dispatcher.resultType, applyContent));
}

/// Rebuilds a value, coercing each closure in it.
const Function *Specializer::dataCoercion(const Type *from, const Type *to) {
  if (const Function *known = coercions.lookup({from, to}))
    return known;
  budget.spend(workPerInstance);
  Function *coercion =
      newFunction("a pass over " + toString(to), FunctionKind::Anonymous, {}, nullptr);
  coercions[{from, to}] = coercion;
  coercion->locals = {{"", from}};
  coercion->arity = 1;
  coercion->resultType = to;
  Scope scope{*coercion};
  auto rebuild = [&](unsigned tag, const Exprs &fields) {
    return coerce(scope, program.construct(from, tag, fields), to);
  };
  coercion->body = coerce(scope, unpack(scope, program.local(*coercion, 0), to, rebuild), to);
  return coercion;
}

} // namespace termcheck::core
