#include "TypeChecker.h"
#include "termcheck/Sema/Library.h"

namespace termcheck::sema {

using namespace syntax;

void TypeChecker::expect(SourceRange range, Type *expected, Type *found) {
  unifier.place = range;
  if (std::optional<Mismatch> mismatch = unifier.unify(expected, found))
    refuseMismatch(module, range, expected, found, *mismatch);
}

Type *TypeChecker::instantiate(Expr &use) {
  const Scheme &scheme = use.symbol->scheme;
  use.typeArguments = module.arena.copy(scheme.variables);
  for (Type *&argument : use.typeArguments) {
    const Type *variable = argument;
    argument = use.kind == ExprKind::Range ? unifier.fresh(module.library.enumerable)
                                           : unifier.fresh(variable->classes);
    if (!use.symbol->isTopLevel)
      instances[variable].push_back(argument);
  }
  return build.instantiate(scheme, use.typeArguments);
}

/// Takes `count` parameters off `type` and gives the rest, or null if it has too few.
Type *TypeChecker::splitFunction(Type *type, size_t count,
                                 llvm::SmallVectorImpl<Type *> &parameters) {
  while (parameters.size() < count) {
    type = build.normalize(type);
    if (type->is(TypeKind::Error)) {
      parameters.push_back(type);
      continue;
    }
    if (!type->is(TypeKind::Function) || type->missing) {
      Type *function = build.function(unifier.fresh(), unifier.fresh());
      if (unifier.unify(std::exchange(type, function), function))
        return nullptr;
    }
    parameters.push_back(type->arguments[0]);
    type = type->arguments[1];
  }
  return type;
}

/// Makes `expected` an instance of `data`, or with no `data` a tuple as long as `expr`, and gives
/// its arguments.
llvm::ArrayRef<Type *> TypeChecker::argumentsAs(const TypeSymbol *data, const Expr &expr,
                                                Type *expected) {
  if (data && resolved(expected)->data == data && !resolved(expected)->missing)
    return resolved(expected)->arguments;
  llvm::SmallVector<Type *, 4> arguments(data ? data->parameters.size() : expr.operands.size());
  for (Type *&argument : arguments)
    argument = unifier.fresh();
  Type *type = data ? build.data(data, arguments) : build.tuple(arguments);
  expect(expr.range, expected, type);
  return type->arguments;
}

Type *TypeChecker::infer(Expr &expr) {
  if (expr.kind == ExprKind::Variable || expr.kind == ExprKind::Constructor)
    return expr.type = instantiate(expr);
  check(expr, unifier.fresh());
  return expr.type;
}

void TypeChecker::check(Expr &expr, Type *expected) {
  checkLimits();
  expr.type = expected;
  switch (expr.kind) {
  case ExprKind::Variable:
  case ExprKind::Constructor:
    return expect(expr.range, expected, instantiate(expr));
  case ExprKind::Integer:
  case ExprKind::Fraction:
  case ExprKind::Negate:
    return checkNumber(expr, expected);
  case ExprKind::Character:
    return expect(expr.range, expected, module.library.character);
  case ExprKind::String:
    return expect(expr.range, expected, module.library.string);
  case ExprKind::Apply:
    return checkApplication(expr, infer(*expr.operands.front()), expr.operands.drop_front(),
                            expected);
  case ExprKind::Range:
    return checkApplication(expr, instantiate(expr), expr.operands, expected);
  case ExprKind::Lambda: {
    llvm::SmallVector<Type *, 4> parameters;
    Type *result = splitFunction(expected, expr.function->arity(), parameters);
    if (!result)
      refuse("type", expr.range,
             "expected " + describeType(expected) + ", found a function of " +
                 counted(expr.function->arity(), "parameter"));
    return checkClause(expr.function->clauses.front(), parameters, result);
  }
  case ExprKind::Let:
    checkBlock(*expr.block);
    return check(*expr.operands[0], expected);
  case ExprKind::If:
    check(*expr.operands[0], module.library.boolean);
    check(*expr.operands[1], expected);
    return check(*expr.operands[2], expected);
  case ExprKind::Case: {
    Type *scrutinee = infer(*expr.operands[0]);
    for (const Clause &clause : expr.function->clauses)
      checkClause(clause, scrutinee, expected);
    return matches.push_back({expr.function, span(expr.range, expr.operands[0]->range)});
  }
  case ExprKind::Tuple:
    for (auto [component, type] : llvm::zip(expr.operands, argumentsAs(nullptr, expr, expected)))
      check(*component, type);
    return;
  case ExprKind::List: {
    Type *element = argumentsAs(module.library.list, expr, expected).front();
    for (Expr *item : expr.operands)
      check(*item, element);
    return;
  }
  case ExprKind::Annotated:
    return checkAnnotated(expr, expected);
  default:
    llvm_unreachable("the resolver removes patterns and surface forms from expressions");
  }
}

void TypeChecker::checkNumber(Expr &literal, Type *expected) {
  bool isFraction = literal.kind == ExprKind::Fraction;
  if (isFraction ||
      (!isBuiltin(expected, BuiltinType::Nat) && !isBuiltin(expected, BuiltinType::Int)))
    expect(literal.range, expected,
           unifier.fresh(module.dialect.hasNumericClasses
                             ? module.library.findType(isFraction ? "Fractional" : "Num")
                             : module.library.number));
  for (Expr *operand : literal.operands)
    check(*operand, expected);
}

void TypeChecker::checkApplication(Expr &application, Type *callee,
                                   llvm::ArrayRef<Expr *> arguments, Type *expected) {
  llvm::SmallVector<Type *, 4> parameters;
  Type *result = splitFunction(callee, arguments.size(), parameters);
  if (!result) {
    const Expr &head = *application.operands.front();
    std::string name = head.symbol && !isGeneratedName(head.text) ? quote(head.text) : "this";
    refuse("type", application.range,
           name + " is given " + counted(arguments.size(), "argument") + ", but " +
               (parameters.empty() ? "it is " + describeType(callee) + ", not a function"
                                   : "its type " + describeType(callee) + " takes " +
                                         std::to_string(parameters.size())));
  }
  // What is expected guides the arguments; but if it does not fit, they make the message clearer.
  unifier.place = application.range;
  bool fits = !unifier.unify(expected, result);
  for (auto [argument, type] : llvm::zip(arguments, parameters))
    check(*argument, type);
  if (!fits)
    expect(application.range, expected, result);
}

void TypeChecker::checkAnnotated(Expr &expr, Type *expected) {
  const Scheme &scheme = *expr.annotation->scheme;
  ++unifier.level;
  for (Type *variable : scheme.variables)
    variable->level = unifier.level;
  try {
    check(*expr.operands[0], scheme.type);
  } catch (InputError &error) {
    if (scheme.type->isVariable())
      error.diagnostic.notes.push_back({"'::' gives a type; a list is built with 'x : xs'"});
    throw;
  }
  --unifier.level;
  // The expression is used here and nowhere else, so its variables become those of this use.
  for (Type *variable : scheme.variables)
    variable->link = unifier.fresh(variable->classes);
  expect(expr.range, expected, scheme.type);
}

void TypeChecker::checkPattern(Pattern &pattern, Type *expected) {
  checkLimits();
  pattern.type = expected;
  if (pattern.annotation)
    expect(pattern.range, expected, pattern.annotation->scheme->type);
  switch (pattern.kind) {
  case ExprKind::Wildcard:
    return;
  case ExprKind::Variable:
  case ExprKind::As:
    if (Type *&declared = pattern.symbol->scheme.type)
      expect(pattern.range, expected, declared);
    else
      declared = expected;
    break;
  case ExprKind::Constructor: {
    const TypeSymbol &data = *pattern.symbol->data;
    llvm::ArrayRef<Type *> arguments = argumentsAs(&data, pattern, expected);
    for (auto [inner, field] : llvm::zip(pattern.operands, pattern.symbol->fields))
      checkPattern(*inner, build.instantiate({data.parameters, field.type}, arguments));
    return;
  }
  case ExprKind::Tuple:
    for (auto [component, type] :
         llvm::zip(pattern.operands, argumentsAs(nullptr, pattern, expected)))
      checkPattern(*component, type);
    return;
  case ExprKind::Plus:
    expect(pattern.range, expected, unifier.fresh(module.library.findType("Integral")));
    break;
  case ExprKind::Integer:
  case ExprKind::Fraction:
  case ExprKind::Negate:
    if (module.dialect.hasNumericClasses && !isBuiltin(expected, BuiltinType::Int))
      expect(pattern.range, expected, unifier.fresh(module.library.findType("Eq")));
    [[fallthrough]];
  default:
    check(pattern, expected);
  }
  for (Pattern *inner : pattern.operands)
    checkPattern(*inner, expected);
}

} // namespace termcheck::sema
