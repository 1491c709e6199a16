#include "Resolver.h"
#include "Scope.h"
#include "Spelling.h"
#include "TypeReader.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Syntax/Literal.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

constexpr Fixity negationFixity{Associativity::Left, 6};

struct PendingOperator {
  Expr *expr;
  Fixity fixity;

  bool isNegation() const { return expr->kind == ExprKind::Negate; }
  std::string describe() const {
    constexpr const char *keywords[] = {"infixl ", "infixr ", "infix "};
    return (isNegation() ? "unary minus" : quote(expr->text)) + " (" +
           keywords[static_cast<unsigned>(fixity.associativity)] +
           std::to_string(fixity.precedence) + ")";
  }
};

[[noreturn]] void refuseMixture(const PendingOperator &left, const PendingOperator &right) {
  refuse("syntax", right.expr->range,
         right.describe() + " cannot follow " + left.describe() + " without brackets");
}

/// Whether `left` takes the operand between the two.
bool bindsTighter(const PendingOperator &left, const PendingOperator &right) {
  if (left.fixity.precedence != right.fixity.precedence)
    return left.fixity.precedence > right.fixity.precedence;
  if (left.fixity.associativity != right.fixity.associativity ||
      left.fixity.associativity == Associativity::None)
    refuseMixture(left, right);
  return left.fixity.associativity == Associativity::Left;
}

} // namespace

Symbol *Resolver::lookUp(const Expr &name) const {
  if (name.kind == ExprKind::Constructor && name.symbol)
    return name.symbol;
  if (auto local = localPositions.find(name.text); local != localPositions.end())
    return locals[local->second].symbol;
  if (Symbol *symbol = findValue(module, name.name()))
    return symbol;
  std::vector<llvm::StringRef> localNames;
  for (const Local &local : locals)
    localNames.push_back(local.symbol->name);
  refuseUnknownValue(module, name.name(),
                     name.kind == ExprKind::Constructor ? "constructor" : "name", localNames);
}

Expr *Resolver::resolve(Expr *expr) {
  checkLimits();
  if (expr->isBanged || expr->kind == ExprKind::Irrefutable)
    refuse("syntax", expr->range,
           "'!' and '~' just before a name make a pattern; an operator needs a space after it");
  switch (expr->kind) {
  case ExprKind::Variable:
  case ExprKind::Constructor: {
    Symbol *symbol = expr->symbol = lookUp(*expr);
    if (!symbol->isTopLevel) {
      for (size_t depth = frames.size(); depth > symbol->depth;)
        if (!frames[--depth]->freeSymbols.insert(symbol))
          break;
    } else if (symbol->kind == SymbolKind::Method && symbol->data->hasError) {
      refuseUnreadable(module, expr->name());
    } else if (symbol->binding) {
      frames.front()->freeSymbols.insert(symbol);
    }
    return expr;
  }
  case ExprKind::PreludeName:
    expr->kind = ExprKind::Variable;
    expr->symbol = module.library.findValue(expr->text);
    return expr;
  case ExprKind::Apply:
    return resolveApplication(expr);
  case ExprKind::Lambda: {
    Frame frame(*this);
    resolveClause(expr->function->clauses.front());
    expr->function->freeSymbols = arena.copy(frame.freeSymbols.getArrayRef());
    return expr;
  }
  case ExprKind::Let: {
    LocalScope scope(*this);
    resolveBlock(*expr->block);
    expr->operands[0] = resolve(expr->operands[0]);
    return expr;
  }
  case ExprKind::Case:
    expr->operands[0] = resolve(expr->operands[0]);
    for (Clause &clause : expr->function->clauses)
      resolveClause(clause);
    return expr;
  case ExprKind::Bracketed:
    return resolve(expr->operands.front());
  case ExprKind::Chain:
    return resolve(applyFixities(expr->operands));
  case ExprKind::LeftSection:
  case ExprKind::RightSection:
    return resolve(expandSection(expr));
  case ExprKind::Record:
    return resolve(expr->operands[0]->kind == ExprKind::Constructor ? expandRecord(*expr)
                                                                    : expandUpdate(*expr));
  case ExprKind::Do: {
    const GuardedBody &statements = expr->function->clauses[0].bodies[0];
    return resolve(expandDo(statements.guards, statements.body));
  }
  case ExprKind::Wildcard:
    refuse("syntax", expr->range, "'_' is a pattern, and cannot stand in an expression");
  case ExprKind::As:
    refuse("syntax", expr->range,
           "'@' makes a pattern, and cannot stand in an expression; lists are joined by '++'");
  case ExprKind::Fraction:
    if (auto [above, below] = fractionValue(*expr);
        module.dialect.hasWholeFractions && above.mod(below) == 0)
      return build.leaf(ExprKind::Integer, expr->range, arena.save(above.div(below).str()));
    break;
  case ExprKind::Range:
    expr->symbol = module.library.findValue(
        expr->operands.size() == 2 ? "enumFromTo" : "enumFromThenTo", Library::strict);
    break;
  case ExprKind::Annotated:
    readAnnotation(*expr->annotation);
    break;
  default:
    break;
  }
  for (Expr *&operand : expr->operands)
    operand = resolve(operand);
  return expr;
}

Expr *Resolver::resolveApplication(Expr *expr) {
  for (Expr *&operand : expr->operands)
    operand = resolve(operand);
  if (expr->operands.front()->kind != ExprKind::Apply)
    return expr;
  Expr *flat = applyTo(expr->operands.front(), expr->operands.drop_front());
  flat->range = expr->range;
  return flat;
}

/// `(f x) y` is `f x y`.
Expr *Resolver::applyTo(Expr *function, llvm::ArrayRef<Expr *> arguments) {
  llvm::SmallVector<Expr *, 8> parts{function};
  if (function->kind == ExprKind::Apply)
    parts.assign(function->operands.begin(), function->operands.end());
  llvm::append_range(parts, arguments);
  return build.node(ExprKind::Apply, function->range, parts);
}

/// Dijkstra's shunting yard, so that a long chain needs no deep recursion.
Expr *Resolver::applyFixities(llvm::ArrayRef<Expr *> chain) {
  llvm::SmallVector<Expr *, 8> operands;
  llvm::SmallVector<PendingOperator, 8> operators;
  auto reduce = [&] {
    PendingOperator top = operators.pop_back_val();
    Expr *right = operands.pop_back_val();
    if (top.isNegation())
      return operands.push_back(
          build.node(ExprKind::Negate, span(top.expr->range, right->range), right));
    Expr *&left = operands.back();
    left = build.node(ExprKind::Apply, span(left->range, right->range), {top.expr, left, right});
    left->isInfix = true;
  };
  bool isOperatorNext = false;
  for (Expr *item : chain) {
    if (isOperatorNext) {
      PendingOperator next{item, lookUp(*item)->fixity};
      while (!operators.empty() && bindsTighter(operators.back(), next))
        reduce();
      operators.push_back(next);
      isOperatorNext = false;
    } else if (item->kind == ExprKind::Negate) {
      PendingOperator next{item, negationFixity};
      if (!operators.empty() && operators.back().fixity.precedence >= negationFixity.precedence)
        refuseMixture(operators.back(), next);
      operators.push_back(next);
    } else {
      operands.push_back(item);
      isOperatorNext = true;
    }
  }
  while (!operators.empty())
    reduce();
  return operands.front();
}

/// `(op e)` is `case e of y -> \x -> x op y`, so the operand is evaluated at once and `op` is not.
Expr *Resolver::expandSection(Expr *section) {
  SourceRange range = section->range;
  Expr *written = section->operands[0], *infix = section->operands[1];
  auto parameter = [&] { return build.leaf(ExprKind::Variable, range, " parameter"); };
  bool isLeft = section->kind == ExprKind::LeftSection;

  llvm::SmallVector<Expr *, 8> chain{written};
  if (written->kind == ExprKind::Chain)
    chain.assign(written->operands.begin(), written->operands.end());
  if (isLeft)
    chain.append({infix, parameter()});
  else
    chain.insert(chain.begin(), {parameter(), infix});
  Expr *body = applyFixities(chain);
  if (body->operands.front() != infix)
    refuse("syntax", written->range,
           "the operand of this section needs brackets, since " + quote(infix->text) +
               " binds tighter than it");
  body->range = range;

  Expr *function = build.lambda(range, parameter(), body, "the section");
  Expr *&operand = body->operands[isLeft ? 1 : 2];
  if (operand->kind == ExprKind::Integer || operand->kind == ExprKind::Character ||
      module.dialect.isLazy)
    return function;
  // A variable keeps its name, for reports, unless it would capture the operator.
  bool keepsName = operand->kind == ExprKind::Variable && !operand->qualifierLength &&
                   operand->text != infix->text;
  llvm::StringRef name = keepsName ? operand->text : " operand";
  Expr *value = std::exchange(operand, build.leaf(ExprKind::Variable, operand->range, name));
  return build.match(range, value,
                     build.clause(range, build.leaf(ExprKind::Variable, range, name), function));
}

void Resolver::readAnnotation(QualifiedType &annotation) {
  annotation.scheme = arena.make(readSignature(module, annotation, typeVariables));
}

Expr *Resolver::expandDo(llvm::ArrayRef<Qualifier> statements, Expr *last) {
  Expr *rest = last;
  for (const Qualifier &statement : llvm::reverse(statements)) {
    SourceRange range = span(statement.range, last->range);
    if (statement.block) {
      rest = build.let(range, statement.block, rest);
      continue;
    }
    Pattern *parameter =
        statement.pattern ? statement.pattern : build.node(ExprKind::Wildcard, range);
    if (canFail(*parameter)) {
      Expr *failed = build.call(parameter->range, "fail",
                                build.leaf(ExprKind::String, parameter->range,
                                           "\"Pattern match failure in do expression\""));
      rest = build.match(
          range, build.generated(range, 0),
          {build.clause(parameter->range, parameter, rest),
           build.clause(parameter->range, build.node(ExprKind::Wildcard, range), failed)});
      parameter = build.generated(range, 0);
    }
    rest = build.call(range, statement.pattern ? ">>=" : "andThen",
                      {statement.value, build.lambda(range, parameter, rest, "the 'do' block")});
  }
  return rest;
}

/// Of a pattern that is not yet resolved.
bool Resolver::canFail(const Pattern &pattern) const {
  checkLimits();
  switch (pattern.kind) {
  case ExprKind::Irrefutable:
    return false;
  case ExprKind::Constructor:
    return lookUp(pattern)->data->constructors.size() > 1;
  case ExprKind::Integer:
  case ExprKind::Fraction:
  case ExprKind::Character:
  case ExprKind::String:
  case ExprKind::List:
    return true;
  default:
    return llvm::any_of(pattern.operands, [&](const Pattern *part) { return canFail(*part); });
  }
}

} // namespace termcheck::sema
