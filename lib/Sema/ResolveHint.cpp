#include "Resolver.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

const char *keywordOf(HintKind kind) {
  constexpr const char *keywords[] = {"'decreases'", "'requires'", "'ensures'", "'proof'",
                                      "'partial'",   "'lemma'",    "'assume'"};
  return keywords[static_cast<unsigned>(kind)];
}

bool isPlainParameter(const Pattern *pattern) {
  return pattern->kind == ExprKind::Variable || pattern->kind == ExprKind::Wildcard;
}

/// How many more arguments `expr` takes before anything in it is evaluated. Nothing if it is not
/// known to be a value already.
std::optional<unsigned> argumentsAwaited(const Expr &expr) {
  checkLimits();
  switch (expr.kind) {
  case ExprKind::Integer:
  case ExprKind::Character:
  case ExprKind::String:
  case ExprKind::Lambda:
    return 0;
  case ExprKind::List:
    return expr.operands.empty() ? std::optional(0U) : std::nullopt;
  case ExprKind::Constructor:
    return arityOf(*expr.symbol);
  case ExprKind::Variable:
    return expr.symbol->isTopLevel && arityOf(*expr.symbol) ? std::optional(arityOf(*expr.symbol))
                                                            : std::nullopt;
  case ExprKind::Apply: {
    unsigned given = expr.operands.size() - 1,
             awaited = argumentsAwaited(*expr.operands[0]).value_or(0);
    auto isValue = [](const Expr *argument) { return argumentsAwaited(*argument).has_value(); };
    if (awaited > given && llvm::all_of(expr.operands.drop_front(), isValue))
      return awaited - given;
    return std::nullopt;
  }
  default:
    return std::nullopt;
  }
}

} // namespace

void attachHint(Arena &arena, Binding &binding, Hint &hint, bool isAtTopLevel) {
  if (binding.pattern && hint.kind != HintKind::Partial)
    refuse("hint", hint.subject.range,
           quote(hint.subject.text) +
               " is bound by a pattern, so it can have no hint but 'partial'");
  if (hint.kind > HintKind::Partial && !isAtTopLevel)
    refuse("hint", hint.range,
           std::string(keywordOf(hint.kind)) + " is only for a top-level definition");
  for (const Hint *earlier : binding.hints)
    if (isMark(hint.kind) && isMark(earlier->kind) &&
        (hint.kind == HintKind::Partial) != (earlier->kind == HintKind::Partial))
      refuse("hint", hint.range,
             quote(hint.subject.text) + " cannot have both " + keywordOf(earlier->kind) + " and " +
                 keywordOf(hint.kind),
             {{"the other is here", earlier->range}});
  if (const Hint *earlier = binding.hint(hint.kind, hint.subject.text))
    refuse("hint", hint.range,
           quote(hint.subject.text) + " has a second " + keywordOf(hint.kind) + " hint",
           {{"the first is here", earlier->range}});
  llvm::SmallVector<Hint *, 4> hints(binding.hints.begin(), binding.hints.end());
  hints.push_back(&hint);
  binding.hints = arena.copy(hints);
}

void Resolver::resolveHint(Hint &hint) {
  if (isMark(hint.kind))
    return;
  Clause &clause = hint.clause;
  LocalScope scope(*this);
  for (Pattern *&pattern : clause.patterns)
    pattern = resolvePattern(pattern);
  std::vector<Symbol *> parameters;
  for (const Local &local : llvm::drop_begin(locals, scopeStart))
    parameters.push_back(local.symbol);
  resolveBodies(clause);
  if (hint.relation)
    splitRelation(hint, parameters);
}

/// Gives each hint of `binding` as many parameters as the clauses have.
void Resolver::alignHints(Binding &binding) {
  auto namedBy = [](const Hint *hint) {
    return static_cast<int>(hint->clause.patterns.size()) - (hint->kind == HintKind::Ensures);
  };
  for (const Hint *hint : binding.hints)
    while (namedBy(hint) > static_cast<int>(binding.arity()))
      if (!addParameters(binding))
        refuse("hint", hint->clause.range,
               "this hint names " + counted(namedBy(hint), "parameter") + ", but the clauses of " +
                   quote(binding.name.text) + " have " + std::to_string(binding.arity()),
               {{"a hint is about a call with all the parameters that the clauses name",
                 binding.clauses.front().range}});
  for (Hint *hint : binding.hints) {
    if (hint->kind == HintKind::Ensures && namedBy(hint) != static_cast<int>(binding.arity()))
      refuse("hint", hint->clause.range,
             "'ensures' must name the " + counted(binding.arity(), "parameter") + " of " +
                 quote(binding.name.text) + " and then its result");
    if (isMark(hint->kind) || hint->kind == HintKind::Ensures)
      continue;
    llvm::SmallVector<Pattern *, 4> patterns(hint->clause.patterns.begin(),
                                             hint->clause.patterns.end());
    while (patterns.size() < binding.arity())
      patterns.push_back(build.node(ExprKind::Wildcard, hint->clause.range));
    hint->context.patterns = hint->clause.patterns = arena.copy(patterns);
  }
}

/// Moves parameters from the body of a point-free definition to its left side. In a strict language
/// that is harmless only if nothing is matched or evaluated before they arrive.
bool Resolver::addParameters(Binding &binding) {
  Clause &clause = binding.clauses.front();
  if (binding.clauses.size() != 1 || !clause.bodies.front().guards.empty() ||
      !llvm::all_of(clause.patterns, isPlainParameter))
    return false;
  Expr *&body = clause.bodies.front().body;
  llvm::SmallVector<Pattern *, 4> patterns(clause.patterns.begin(), clause.patterns.end());
  if (body->kind == ExprKind::Lambda) {
    const Clause &lambda = body->function->clauses.front();
    llvm::append_range(patterns, lambda.patterns);
    body = lambda.bodies.front().body;
  } else if (argumentsAwaited(*body).value_or(0) > 0) {
    Symbol *parameter = makeSymbol({"", body->range}, nullptr);
    patterns.push_back(variable(parameter));
    body = applyTo(body, variable(parameter));
  } else {
    return false;
  }
  clause.patterns = arena.copy(patterns);
  return true;
}

Expr *Resolver::variable(Symbol *symbol) {
  Expr *use = build.leaf(ExprKind::Variable, symbol->range, symbol->name);
  use->symbol = symbol;
  return use;
}

/// For `by r x y`, the context is the tuple of those of `x` and `y` that mention `parameters`, and
/// of any parameters that `r` itself mentions. The comparison takes them from that tuple.
void Resolver::splitRelation(Hint &hint, llvm::ArrayRef<Symbol *> parameters) {
  Expr *relation = hint.relation;
  SourceRange range = relation->range;
  while (relation->kind == ExprKind::Bracketed)
    relation = relation->operands.front();
  if (relation->kind == ExprKind::Chain)
    relation = applyFixities(relation->operands);
  List<Expr *> parts =
      relation->kind == ExprKind::Apply ? relation->operands : arena.list({relation});

  llvm::SmallVector<Expr *, 4> values, binders;
  llvm::SmallVector<Symbol *, 4> outer;
  for (Expr *&part : parts) {
    Frame frame(*this);
    part = resolve(part);
    llvm::SmallVector<Symbol *, 4> mentioned(llvm::make_filter_range(
        parameters, [&](Symbol *parameter) { return frame.freeSymbols.count(parameter); }));
    if (&part == &parts.front()) {
      for (Symbol *parameter : mentioned) {
        values.push_back(variable(parameter));
        binders.push_back(variable(parameter));
      }
    } else if (!mentioned.empty()) {
      Symbol *binder =
          makeSymbol({part->kind == ExprKind::Variable ? part->text : "", part->range}, nullptr);
      values.push_back(std::exchange(part, variable(binder)));
      binders.push_back(variable(binder));
      continue;
    }
    llvm::copy_if(frame.freeSymbols, std::back_inserter(outer),
                  [&](Symbol *symbol) { return !llvm::is_contained(mentioned, symbol); });
  }

  Symbol *newer = makeSymbol({"new", hint.clause.bodies.front().body->range}, nullptr);
  Symbol *older = makeSymbol({"old", newer->range}, nullptr);
  Expr *comparison = parts.front();
  for (Expr *argument : parts.drop_front())
    comparison = applyTo(comparison, argument);
  comparison = applyTo(applyTo(comparison, variable(newer)), variable(older));
  comparison->range = range;
  hint.comparisonSymbols = arena.copy(outer);
  hint.context =
      build.clause(range, hint.clause.patterns, build.node(ExprKind::Tuple, range, values));
  hint.comparison = build.clause(
      range, {build.node(ExprKind::Tuple, range, binders), variable(newer), variable(older)},
      comparison);
}

} // namespace termcheck::sema
