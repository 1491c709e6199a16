#include "Specializer.h"

namespace termcheck::core {

const Expr *Specializer::copy(Scope &scope, const Expr &expr) {
  budget.spend();
  Function &function = scope.function;
  if (expr.kind == ExprKind::Local) {
    const Type *type = function.locals[expr.index].type;
    const Expr *value = type == expr.type ? &expr : program.local(function, expr.index);
    bool isEndlessField = type->is(TypeKind::Lazy) && !expr.type->is(TypeKind::Lazy);
    return isEndlessField ? program.make(ExprKind::Force, type->arguments[0], value, expr.range)
                          : value;
  }
  if (expr.kind == ExprKind::Integer)
    return &expr;
  if (expr.kind == ExprKind::Case)
    return copyCase(scope, expr);
  if (expr.kind == ExprKind::Construct)
    return copyConstruct(scope, expr);
  if (expr.kind == ExprKind::Let) {
    const Expr *value = copy(scope, *expr.operands[0]);
    // Lowering may have put off its work until it is applied. A plain function is proved total.
    if (expr.isForced && isFunctionToSeq(value->type))
      value = coerceToPlain(scope, value);
    function.locals[expr.index].type = value->type;
    const Expr *parts[] = {value, copy(scope, *expr.operands[1])};
    return program.make({.kind = ExprKind::Let,
                         .isForced = expr.isForced,
                         .index = expr.index,
                         .type = parts[1]->type,
                         .operands = parts});
  }

  Exprs operands;
  for (const Expr *operand : expr.operands)
    operands.push_back(copy(scope, *operand));
  Types typeArguments;
  for (const Type *argument : expr.typeArguments)
    typeArguments.push_back(copy(scope, argument));
  const Type *type = copy(scope, expr.type);
  switch (expr.kind) {
  case ExprKind::Call:
    return call(scope, *expr.callee, typeArguments, std::move(operands), expr.range);
  case ExprKind::Closure:
    return close({expr.callee,
                  {typeArguments.begin(), typeArguments.end()},
                  {},
                  expr.range,
                  {},
                  function.owner},
                 type, operands);
  case ExprKind::Apply:
    return apply(scope, operands[0], operands[1], expr.range);
  case ExprKind::Try:
  case ExprKind::Choice:
    type = closures.least(type);
    for (const Expr *operand : operands)
      type = closures.join(type, operand->type);
    for (const Expr *&operand : operands)
      operand = coerce(scope, operand, type);
    break;
  case ExprKind::Abort:
    if (program.isLazy)
      return goOnAfter(scope, expr, type, operands);
    [[fallthrough]];
  case ExprKind::Fail:
    type = closures.least(type);
    break;
  case ExprKind::Suspend:
    type = types.lazy(operands[0]->type);
    break;
  case ExprKind::Force:
    type = operands[0]->type->arguments[0];
    break;
  default:
    for (const Expr *&operand : operands)
      operand = coerceToPlain(scope, operand);
  }
  Expr made = expr;
  made.type = type;
  made.operands = operands;
  return program.make(made);
}

/// Goes down the last fields in a loop, so that a long list or string needs no deep recursion.
const Expr *Specializer::copyConstruct(Scope &scope, const Expr &outermost) {
  llvm::SmallVector<std::pair<const Expr *, Exprs>, 1> cells;
  for (const Expr *cell = &outermost; cell;) {
    budget.spend();
    bool goesOn = !cell->operands.empty() && cell->operands.back()->kind == ExprKind::Construct;
    Exprs fields;
    for (const Expr *field : cell->operands.drop_back(goesOn))
      fields.push_back(copy(scope, *field));
    cells.emplace_back(cell, std::move(fields));
    cell = goesOn ? cell->operands.back() : nullptr;
  }
  const Expr *rest = nullptr;
  for (auto &[cell, fields] : llvm::reverse(cells)) {
    if (rest)
      fields.push_back(rest);
    rest = construct(scope, copy(scope, cell->type), cell->index, std::move(fields));
  }
  return rest;
}

const Expr *Specializer::copyCase(Scope &scope, const Expr &expr) {
  const Expr *scrutinee = copy(scope, *expr.operands[0]);
  llvm::SmallVector<Alternative, 4> alternatives;
  for (const Alternative &alternative : expr.alternatives) {
    TypeList fields =
        scrutinee->type->decl ? types.fields(scrutinee->type, alternative.tag) : scrutinee->type;
    for (auto [binder, field] : llvm::zip(alternative.binders, fields))
      scope.function.locals[binder].type = field;
    alternatives.push_back({alternative.tag, alternative.binders, copy(scope, *alternative.body)});
  }
  const Expr *otherwise = expr.operands.size() > 1 ? copy(scope, *expr.operands[1]) : nullptr;
  return joinBranches(scope, scrutinee, alternatives, otherwise, copy(scope, expr.type));
}

const Expr *Specializer::joinBranches(Scope &scope, const Expr *scrutinee,
                                      llvm::MutableArrayRef<Alternative> alternatives,
                                      const Expr *otherwise, const Type *type) {
  type = otherwise ? otherwise->type : closures.least(closures.plain(type));
  for (const Alternative &alternative : alternatives)
    type = closures.join(type, alternative.body->type);
  for (Alternative &alternative : alternatives)
    alternative.body = coerce(scope, alternative.body, type);
  return program.match(scrutinee, alternatives,
                       otherwise ? coerce(scope, otherwise, type) : nullptr, type);
}

const Expr *Specializer::unpack(Scope &scope, const Expr *value, const Type *type,
                                llvm::function_ref<const Expr *(unsigned, Exprs)> branch) {
  llvm::SmallVector<Alternative, 4> alternatives;
  for (unsigned tag = 0; tag < value->type->decl->constructors.size(); ++tag) {
    budget.spend();
    llvm::SmallVector<unsigned, 4> binders;
    Exprs fields;
    for (const Type *field : types.fields(value->type, tag)) {
      binders.push_back(scope.function.addLocal("", field));
      fields.push_back(program.local(scope.function, binders.back()));
    }
    alternatives.push_back(
        {tag, program.save(llvm::ArrayRef<unsigned>(binders)), branch(tag, std::move(fields))});
  }
  return joinBranches(scope, value, alternatives, nullptr, type);
}

const Expr *Specializer::construct(Scope &scope, const Type *type, unsigned tag, Exprs fields) {
  Types given;
  for (const Expr *field : fields)
    given.push_back(field->type);
  hasLostClosures |= closures.isRecordOfFunctions(type);
  type = closures.constructed(type, tag, given);
  for (auto [field, wanted] : llvm::zip(fields, types.fields(type, tag)))
    field = coerce(scope, field, wanted);
  return program.construct(type, tag, fields);
}

const Expr *Specializer::close(ClosureCase closure, const Type *plainType, const Exprs &captured) {
  closure.captured.clear();
  closure.constants.clear();
  Exprs fields;
  for (const Expr *value : captured)
    if (closures.keepsStored && value->kind == ExprKind::Construct && value->operands.empty() &&
        !value->type->is(DataForm::Closure)) {
      closure.constants.emplace_back(fields.size() + closure.constants.size(), value);
    } else {
      closure.captured.push_back(value->type);
      fields.push_back(value);
    }
  return program.make(ExprKind::Construct, closures.make(plainType, closure), fields,
                      closure.range);
}

const Expr *Specializer::apply(Scope &scope, const Expr *function, const Expr *argument,
                               SourceRange range) {
  const Type *resultType = closures.plain(function->type)->arguments[1];
  if (closures.isRecursive(function->type))
    return program.call(dispatcherOf(function->type), {},
                        {function, coerceToPlain(scope, argument)}, resultType, range);
  if (!function->type->is(DataForm::Closure))
    return program.make(ExprKind::Apply, resultType, {function, coerceToPlain(scope, argument)},
                        range);

  unsigned callee = scope.function.addLocal("", function->type);
  unsigned operand = scope.function.addLocal("", argument->type);
  const Expr *given = program.local(scope.function, operand);
  std::vector<ClosureCase> cases = closures.casesOf(function->type);
  const Expr *dispatch = unpack(
      scope, program.local(scope.function, callee), resultType, [&](unsigned tag, Exprs fields) {
        const ClosureCase &closure = cases[tag];
        if (!closure.function)
          return apply(scope, fields[0], given, range);
        for (auto [position, constant] : closure.constants)
          fields.insert(fields.begin() + position, constant);
        fields.push_back(given);
        if (fields.size() < closure.function->arity)
          return close(closure, resultType, fields);
        bool isElsewhere =
            scope.function.owner && closure.madeIn != scope.function.owner && closure.madeIn;
        return call(scope, *closure.function, closure.typeArguments, std::move(fields),
                    range         ? range
                    : isElsewhere ? scope.function.range
                                  : closure.range);
      });
  return program.let(callee, function, program.let(operand, argument, dispatch));
}

} // namespace termcheck::core
