#include "FunctionLowering.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Syntax/Literal.h"

namespace termcheck::lower {

using syntax::ExprKind;

FunctionLowering::Expr FunctionLowering::lower(const syntax::Expr &expr) {
  lowering.expressions.spend();
  switch (expr.kind) {
  case ExprKind::Variable:
  case ExprKind::Constructor:
    return lowerApplication(expr, expr, {});
  case ExprKind::Apply:
    return lowerApplication(expr, *expr.operands.front(), expr.operands.drop_front());
  case ExprKind::Range: {
    const sema::Type *element = expr.typeArguments.front();
    bool isNumber =
        typeOf(element)->is(core::TypeKind::Int) || typeOf(element)->is(core::TypeKind::Nat);
    const sema::Symbol &builder =
        isNumber ? *expr.symbol : *lowering.module.library.findValue(expr.symbol->name);
    return apply(calleeOf(builder, expr.typeArguments, expr.range), lowerAll(expr.operands),
                 typeOf(expr.type), expr.range, expr.range);
  }
  case ExprKind::Negate:
  case ExprKind::Integer:
  case ExprKind::Fraction:
  case ExprKind::Character:
    return lowerNumber(expr);
  case ExprKind::String:
    return lowerString(expr);
  case ExprKind::List:
    return makeList(typeOf(expr.type), lowerAll(expr.operands));
  case ExprKind::Tuple:
    return program.construct(typeOf(expr.type), 0, lowerAll(expr.operands));
  case ExprKind::Lambda:
    return lowerLambda(expr);
  case ExprKind::Let:
    return lowerGroups(expr.block->groups, /*isStrict=*/true, typeOf(expr.type),
                       [&] { return lower(*expr.operands[0]); });
  case ExprKind::If: {
    Expr condition = lower(*expr.operands[0]), then = lower(*expr.operands[1]);
    return program.ifThenElse(condition, then, lower(*expr.operands[2]));
  }
  case ExprKind::Case:
    return lowerCase(expr);
  case ExprKind::Annotated:
    return lower(*expr.operands[0]);
  default:
    llvm_unreachable("the resolver removes patterns and surface forms from expressions");
  }
}

FunctionLowering::Exprs FunctionLowering::lowerAll(llvm::ArrayRef<syntax::Expr *> exprs) {
  Exprs lowered;
  for (const syntax::Expr *expr : exprs)
    lowered.push_back(lower(*expr));
  return lowered;
}

FunctionLowering::Expr
FunctionLowering::lowerApplication(const syntax::Expr &whole, const syntax::Expr &head,
                                   llvm::ArrayRef<syntax::Expr *> arguments) {
  if (head.kind != ExprKind::Variable && head.kind != ExprKind::Constructor) {
    Expr value = lower(head);
    return applyValue(value, lowerAll(arguments), whole.range);
  }
  if (auto bound = locals.find(head.symbol); bound != locals.end()) {
    Expr value = load(bound->second, head.range);
    return applyValue(value, lowerAll(arguments), whole.range);
  }
  Callee callee = calleeOf(*head.symbol, head.typeArguments, head.range);
  if (callee.builtin == sema::Builtin::Unmodelled)
    refuse("unsupported", whole.range,
           "termcheck does not model " + arguments.front()->text.trim('"').str());
  Exprs operands = lowerAll(arguments);
  bool isConnective = callee.builtin == sema::Builtin::And || callee.builtin == sema::Builtin::Or ||
                      callee.builtin == sema::Builtin::Implies;
  if (isConnective && operands.size() == 2 && (whole.isInfix || program.isLazy))
    return connect(callee.builtin, operands[0], operands[1]);
  return apply(callee, operands, typeOf(whole.type), whole.range, head.range);
}

FunctionLowering::Expr FunctionLowering::apply(const Callee &callee, llvm::ArrayRef<Expr> arguments,
                                               Type type, SourceRange range, SourceRange name) {
  size_t taken = std::min<size_t>(arguments.size(), sema::arityOf(*callee.symbol));
  for (Expr extra : llvm::reverse(arguments.drop_front(taken)))
    type = program.types.function(extra->type, type);
  bool isOperation =
      callee.builtin != sema::Builtin::None || callee.symbol->kind == sema::SymbolKind::Constructor;
  Expr value = isOperation ? lowerOperation(callee, arguments.take_front(taken), type, range, name)
                           : call(callee, arguments.take_front(taken), type, taken ? range : name);
  return applyValue(value, arguments.drop_front(taken), range);
}

FunctionLowering::Expr FunctionLowering::applyValue(Expr value, llvm::ArrayRef<Expr> arguments,
                                                    SourceRange range) {
  for (Expr argument : arguments)
    value =
        program.make(core::ExprKind::Apply, value->type->arguments[1], {value, argument}, range);
  return value;
}

FunctionLowering::Expr FunctionLowering::applyMethod(llvm::StringRef name, const sema::Type *at,
                                                     llvm::ArrayRef<Expr> arguments, Type type,
                                                     SourceRange range) {
  Callee method = lowering.types.instances.resolve(*lowering.module.library.findValue(name),
                                                   {lowering.types.read(at, environment)}, range);
  return apply(method, arguments, type, range, range);
}

/// A literal, or a negation.
FunctionLowering::Expr FunctionLowering::lowerNumber(const syntax::Expr &number) {
  Type type = typeOf(number.type), integer = program.types.integer();
  bool isNatural = type->is(core::TypeKind::Nat);
  if (number.kind == ExprKind::Fraction) {
    auto [above, below] = syntax::fractionValue(number);
    BigInt common = above.gcd(below);
    Type ratio = typeOf(lowering.module.library.findType("Rational")->expansion);
    Expr value = program.construct(
        ratio, 0,
        {program.integer(above.div(common), integer), program.integer(below.div(common), integer)});
    return applyMethod("fromRational", number.type, value, type, number.range);
  }
  if (number.kind == ExprKind::Negate && (number.operands[0]->kind != ExprKind::Integer ||
                                          !type->isNumber() || (isNatural && program.isLazy)))
    return applyMethod("negate", number.type, lower(*number.operands[0]), type, number.range);
  BigInt value = syntax::literalValue(number, isNatural);
  return type->isNumber() ? program.integer(value, type)
                          : applyMethod("fromInteger", number.type, program.integer(value, integer),
                                        type, number.range);
}

FunctionLowering::Expr FunctionLowering::lowerCase(const syntax::Expr &expr) {
  const syntax::Expr &scrutinee = *expr.operands[0];
  llvm::ArrayRef<syntax::Clause> clauses = expr.function->clauses;
  Type type = typeOf(expr.type);
  auto ignoresWhole = [](const syntax::Clause &clause) {
    return clause.patterns[0]->kind == ExprKind::Tuple ||
           clause.patterns[0]->kind == ExprKind::Wildcard;
  };
  if (scrutinee.kind != ExprKind::Tuple || !llvm::all_of(clauses, ignoresWhole))
    return withLocal(lower(scrutinee), [&](unsigned value) {
      return matchClauses(clauses, {value}, type, expr.range);
    });

  // `case (a, b) of` need not build its tuple, which would hide that its parts are `a` and `b`.
  std::vector<Row> rows;
  for (const syntax::Clause &clause : clauses) {
    syntax::List<syntax::Pattern *> components = clause.patterns[0]->operands;
    rows.push_back({{components.rbegin(), components.rend()}, &clause});
    rows.back().patterns.resize(scrutinee.operands.size());
  }
  return withLocals(lowerAll(scrutinee.operands), [&](llvm::ArrayRef<unsigned> values) {
    return matchRows(rows, Columns(llvm::reverse(values)), type, expr.range);
  });
}

FunctionLowering::Expr FunctionLowering::lowerString(const syntax::Expr &literal) {
  lowering.expressions.spend(literal.text.size());
  Exprs characters;
  for (char32_t character : syntax::readQuoted(literal.text).characters)
    characters.push_back(program.integer(character, program.types.character()));
  return makeList(typeOf(literal.type), characters);
}

FunctionLowering::Expr FunctionLowering::makeList(Type type, llvm::ArrayRef<Expr> items) {
  constexpr unsigned nilTag = 0, consTag = 1;
  Expr list = program.construct(type, nilTag, {});
  for (Expr item : llvm::reverse(items))
    list = program.construct(type, consTag, {item, list});
  return list;
}

/// The value of a local, which is forced if it holds a suspended field.
FunctionLowering::Expr FunctionLowering::load(unsigned index, SourceRange range) {
  Expr value = program.make({.kind = core::ExprKind::Local,
                             .index = index,
                             .type = function.locals[index].type,
                             .range = range});
  if (!value->type->is(core::TypeKind::Lazy))
    return value;
  return program.make(core::ExprKind::Force, value->type->arguments[0], value, range);
}

/// Evaluates `values` in order, and then the body, which is given the locals that hold them.
FunctionLowering::Expr
FunctionLowering::withLocals(llvm::ArrayRef<Expr> values,
                             llvm::function_ref<Expr(llvm::ArrayRef<unsigned>)> body) {
  Columns indices;
  for (Expr value : values)
    indices.push_back(value->kind == core::ExprKind::Local ? value->index
                                                           : function.addLocal("", value->type));
  Expr result = body(indices);
  for (size_t i = values.size(); i-- > 0;)
    if (values[i]->kind != core::ExprKind::Local)
      result = program.let(indices[i], values[i], result);
  return result;
}

FunctionLowering::Expr FunctionLowering::withLocal(Expr value,
                                                   llvm::function_ref<Expr(unsigned)> body) {
  return withLocals(value, [&](llvm::ArrayRef<unsigned> indices) { return body(indices.front()); });
}

} // namespace termcheck::lower
