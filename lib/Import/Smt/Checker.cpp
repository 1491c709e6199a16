#include "Checker.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

using core::TypeKind;

/// Z3 prints a call of a recursive function as `((_ f 0) …)`.
static bool hasIndexZero(llvm::ArrayRef<SExpression> indices) {
  return indices.size() == 1 && indices[0].is("0");
}

Variables Checker::readSortedVariables(const SExpression &list) {
  Variables variables;
  for (const SExpression &item : list.asList("a list of (NAME SORT)")) {
    auto parts = item.asTuple("(NAME SORT)", 2);
    variables.push_back(terms.addVariable(parts[0].asSymbol("the name of a variable"),
                                          signature.readSort(parts[1], sortParameters)));
  }
  return variables;
}

Term *Checker::checkBody(const Variables &parameters, const SExpression &body, Sort result) {
  return expect(checkUnder(parameters, body), result);
}

Term *Checker::checkUnder(const Variables &variables, const SExpression &body) {
  for (Variable *variable : variables)
    scope[variable->name].push_back(variable);
  Term *term = check(body);
  for (Variable *variable : variables)
    scope[variable->name].pop_back();
  return term;
}

Term *Checker::check(const SExpression &text) {
  checkLimits();
  Term *term = checkForm(text);
  if (!term->range)
    term->range = text.range;
  return term;
}

Term *Checker::checkForm(const SExpression &text) {
  switch (text.kind) {
  case SExpression::Kind::Numeral:
    return terms.integer(readNumeral(text.range));
  case SExpression::Kind::Decimal:
    return realLiteral(text.range, /*isNegative=*/false);
  case SExpression::Kind::Bits:
    return bitsLiteral(text);
  case SExpression::Kind::String:
    return stringLiteral(text);
  case SExpression::Kind::Keyword:
    text.expected("a term");
  case SExpression::Kind::Symbol:
  case SExpression::Kind::List:
    break;
  }
  if (text.isSymbol() || text.startsWith("_") || text.startsWith("as"))
    return checkApplication(text, {}, text.range);
  if (text.startsWith("let"))
    return checkLet(text);
  if (text.startsWith("match"))
    return checkMatch(text);
  if (text.startsWith("forall") || text.startsWith("exists"))
    return checkQuantifier(text);
  if (text.startsWith("lambda") && signature.lookUp("lambda").empty())
    return checkLambda(text);
  if (text.startsWith("!") &&
      (text.items.size() > 2 ? text.items[2].kind == SExpression::Kind::Keyword
                             : signature.lookUp("!").empty()))
    return check(text.asList("(! TERM ATTRIBUTE…)", 2)[1]);
  auto items = text.asList("a term", 1);
  return checkApplication(items[0], items.drop_front(), text.range);
}

Term *Checker::checkLet(const SExpression &text) {
  auto items = text.asTuple("(let ((NAME TERM)…) TERM)", 3);
  Variables variables;
  std::vector<Term *> values;
  for (const SExpression &binding : items[1].asList("a list of (NAME TERM)")) {
    auto parts = binding.asTuple("(NAME TERM)", 2);
    llvm::StringRef name = parts[0].asSymbol("the name of a variable");
    values.push_back(check(parts[1]));
    variables.push_back(terms.addVariable(name, values.back()->sort));
    variables.back()->literal = literalOf(values.back());
  }
  Term *term = checkUnder(variables, items[2]);
  for (size_t i = variables.size(); i-- > 0;)
    term = terms.let(variables[i], values[i], term, TermKind::LazyLet);
  return term;
}

Term *Checker::checkQuantifier(const SExpression &text) {
  auto items = text.asTuple("(QUANTIFIER ((NAME SORT)…) TERM)", 3);
  Variables variables = readSortedVariables(items[1]);
  Term *term = checkBody(variables, items[2], sorts.types.boolean());
  for (Variable *variable : llvm::reverse(variables))
    term = terms.let(variable, terms.add({TermKind::Any, variable->sort, text.range}), term);
  return terms.unknown(sorts.types.boolean(), term);
}

void Checker::refuseBesideRecursiveSet(SourceRange function) const {
  if (sorts.hasRecursiveSet)
    refuse("unsupported", function,
           "a function as a value is not supported beside a datatype that recurs in a set");
}

Term *Checker::checkLambda(const SExpression &text) {
  refuseBesideRecursiveSet(text.range);
  auto items = text.asTuple("(lambda ((NAME SORT)…) TERM)", 3);
  Variables variables = readSortedVariables(items[1]);
  if (variables.empty())
    items[1].expected("at least one (NAME SORT)");
  Term *body = checkUnder(variables, items[2]);
  if (sorts.resolve(body->sort) == sorts.foreign())
    body = expect(body, sorts.addHole());
  Sort sort = body->sort;
  for (Variable *variable : llvm::reverse(variables))
    sort = sorts.types.function(variable->sort, sort);
  return terms.add({TermKind::Lambda, sort, text.range, {body}, variables});
}

Term *Checker::checkApplication(const SExpression &head, llvm::ArrayRef<SExpression> arguments,
                                SourceRange range) {
  checkChain(arguments.size(), head.range);
  Application application = {"", head.range, range};
  // `as` qualifies an identifier, but TIP also puts it round a whole term.
  const SExpression *applied = &head;
  if (head.startsWith("as")) {
    auto items = head.asTuple("(as NAME SORT)", 3);
    applied = &items[1];
    application.result = signature.readSort(items[2], sortParameters);
  }
  Term *function = nullptr;
  if (applied->isSymbol() || applied->startsWith("_"))
    readIdentifier(*applied, application);
  else
    function = check(*applied);
  for (const SExpression &argument : arguments)
    application.arguments.push_back(check(argument));

  if (applied->isSymbol() && !scope[application.name].empty())
    function = terms.use(scope[application.name].back(), applied->range);
  Term *term =
      function ? applyValue(function, application.arguments, range) : applyName(application);
  if (!term->range)
    term->range = range;
  return application.result ? expect(term, application.result) : term;
}

void Checker::readIdentifier(const SExpression &text, Application &application) {
  const SExpression *name = &text;
  if (text.isList()) {
    auto items = text.asList("(_ NAME INDEX…)", 3);
    application.isTester = items[1].is("is") && items.size() == 3;
    name = &items[application.isTester ? 2 : 1];
    application.indices = items.drop_front(application.isTester ? 3 : 2);
    // Z3 writes the constructor of a tester with its sorts: (_ is (cons (Int List) List)).
    if (application.isTester && !name->items.empty())
      name = &name->items[0];
  }
  application.name = name->asSymbol("a name");
  application.nameRange = name->range;
}

Term *Checker::applyName(Application &application) {
  llvm::SmallVector<const Symbol *, 2> overloads;
  for (const Symbol *symbol :
       signature.lookUp((application.isTester ? "is-" : "") + application.name.str()))
    if (!application.isTester || symbol->kind == Symbol::Kind::Tester)
      overloads.push_back(symbol);

  auto isDefined = [](const Symbol *symbol) { return symbol->kind == Symbol::Kind::Defined; };
  for (bool mayConvert : {false, true}) {
    auto fitting = llvm::to_vector<2>(llvm::make_filter_range(
        overloads, [&](const Symbol *symbol) { return fits(*symbol, application, mayConvert); }));
    if (fitting.empty())
      continue;
    // The latest exact fit is taken, but never in place of a function whose calls it would hide.
    llvm::ArrayRef<const Symbol *> rivals = fitting;
    if (fitting.size() > 1 && llvm::any_of(rivals.drop_back(mayConvert ? 0 : 1), isDefined))
      refuse("unsupported", application.nameRange,
             "cannot tell which " + quoteBriefly(application.name) +
                 " this is; give its arguments their sorts with 'as'");
    if (fitting.size() > 1 && mayConvert)
      return terms.unknown(sorts.foreign(), application.arguments);
    return applySymbol(*fitting.back(), application);
  }

  // Reading a call of the script's function as a theory's operator would hide a recursion. So the
  // operator must be one whose sorts we check, on arguments that no solver would pass to the
  // function.
  for (const Symbol *symbol : overloads)
    if (isDefined(symbol) && mayBeCoerced(*symbol, application))
      return applySymbol(*symbol, application);
  if (!application.isTester) {
    if (Term *term = applyTheory(application))
      return term;
    if (Term *term = llvm::any_of(overloads, isDefined) ? nullptr : applyUnmodelled(application))
      return term;
  }
  if (overloads.empty())
    refuse("name", application.nameRange,
           quoteBriefly(application.name) +
               (application.isTester ? " is not a constructor" : " is not declared"));
  // Either this passes too few or too many arguments to a higher-order function, or it says why the
  // arguments do not fit.
  return applySymbol(*overloads.back(), application);
}

std::vector<Sort> Checker::addHoles(unsigned count) {
  std::vector<Sort> holes(count);
  for (Sort &hole : holes)
    hole = sorts.addHole();
  return holes;
}

bool Checker::fits(const Symbol &symbol, const Application &application, bool mayConvert) {
  if (symbol.parameters.size() != application.arguments.size())
    return false;
  std::vector<Sort> holes = addHoles(symbol.sortParameterCount);
  return sorts.wouldHold([&] {
    for (size_t i = 0; i < symbol.parameters.size(); ++i) {
      const Term *argument = application.arguments[i];
      Sort parameter = sorts.types.substitute(symbol.parameters[i], holes);
      if (converts(argument, parameter) ? !mayConvert : !sorts.unify(argument->sort, parameter))
        return false;
    }
    return !application.result ||
           sorts.unify(application.result, sorts.types.substitute(symbol.result, holes));
  });
}

/// Z3 converts freely among Int, Real and Bool, and in `((_ f 0) …)` it means the script's `f`.
bool Checker::mayBeCoerced(const Symbol &symbol, const Application &application) {
  auto isScalar = [&](Sort sort) {
    sort = sorts.resolve(sort);
    return sort->isNumber() || sort == sorts.real() || sort == sorts.types.boolean();
  };
  return hasIndexZero(application.indices) ||
         llvm::all_of_zip(
             symbol.parameters, application.arguments, [&](Sort declared, const Term *argument) {
               Sort parameter =
                   sorts.types.substitute(declared, addHoles(symbol.sortParameterCount));
               return (isScalar(parameter) && isScalar(argument->sort)) ||
                      converts(argument, parameter) ||
                      sorts.wouldHold([&] { return sorts.unify(argument->sort, parameter); });
             });
}

/// A numeral may be a real, so it does not make Int of a sort parameter that a real shares.
void Checker::widenNumerals(const Symbol &symbol, llvm::ArrayRef<Term *> arguments,
                            llvm::ArrayRef<Sort> sortArguments) {
  auto given = llvm::zip(symbol.parameters, arguments);
  llvm::SmallDenseSet<Sort> takeNumerals;
  for (auto [parameter, argument] : given)
    if (argument->kind == TermKind::Integer && parameter->is(TypeKind::Variable))
      takeNumerals.insert(parameter);
  for (auto [parameter, argument] : given)
    if (Sort sort = sorts.resolve(argument->sort);
        takeNumerals.contains(parameter) && (sort == sorts.foreign() || sort == sorts.real()))
      sorts.unify(sortArguments[parameter->index], sort);
}

Term *Checker::applySymbol(const Symbol &symbol, Application &application) {
  std::vector<Sort> sortArguments;
  if (!hasIndexZero(application.indices))
    for (const SExpression &index : application.indices)
      sortArguments.push_back(signature.readSort(index, sortParameters));
  if (sortArguments.empty())
    sortArguments = addHoles(symbol.sortParameterCount);
  if (sortArguments.size() != symbol.sortParameterCount)
    refuse("type", application.nameRange,
           quoteBriefly(symbol.name) + " has " +
               counted(symbol.sortParameterCount, "sort parameter") + ", but is given " +
               std::to_string(sortArguments.size()));
  auto instance = [&](Sort sort) { return sorts.types.substitute(sort, sortArguments); };

  llvm::ArrayRef<Term *> arguments = application.arguments;
  size_t arity = symbol.parameters.size();
  bool isFunction = symbol.kind == Symbol::Kind::Defined || symbol.kind == Symbol::Kind::Declared;
  // A function's bare name is a value. Fewer arguments than it takes are more likely a slip.
  if (arguments.size() < arity ? !isFunction || !arguments.empty()
                               : arguments.size() > arity && !symbol.result->is(TypeKind::Function))
    refuseCount(application, counted(arity, "argument"));

  widenNumerals(symbol, arguments, sortArguments);
  Term term = {TermKind::Unknown, instance(symbol.result), application.range};
  for (size_t i = 0; i < std::min(arity, arguments.size()); ++i)
    term.operands.push_back(expect(arguments[i], instance(symbol.parameters[i])));
  for (size_t i = arity; i-- > arguments.size();)
    term.sort = sorts.types.function(instance(symbol.parameters[i]), term.sort);

  llvm::ArrayRef<Term *> surplus = arguments.drop_front(term.operands.size());
  if (symbol.constructor && !Sorts::isUnmodelled(symbol.constructor->result))
    return applyValue(inspect(symbol, term.operands[0], sortArguments), surplus, term.range);
  if (symbol.function) {
    term.kind = TermKind::Call;
    term.callee = symbol.function;
    term.sortArguments = sortArguments;
    term.literal = symbol.literal;
  } else if (symbol.kind == Symbol::Kind::Constructor && !Sorts::isUnmodelled(symbol.result)) {
    term.kind = TermKind::Construct;
    term.tag = symbol.tag;
  }
  return applyValue(terms.add(std::move(term)), surplus, application.range);
}

Term *Checker::applyValue(Term *function, llvm::ArrayRef<Term *> arguments, SourceRange range) {
  for (Term *argument : arguments) {
    Sort parameter = sorts.addHole(), result = sorts.addHole();
    Sort needed = sorts.types.function(parameter, result);
    if (!converts(function, needed) && !sorts.unify(function->sort, needed))
      refuseSort(function, "a function");
    function = terms.add(
        {TermKind::Apply, result, range, {expect(function, needed), expect(argument, parameter)}});
  }
  return function;
}

bool Checker::converts(const Term *term, Sort sort) {
  Sort from = sorts.resolve(term->sort), to = sorts.resolve(sort);
  return from != to && (from == sorts.foreign() || to == sorts.foreign() ||
                        (from->isNumber() && to == sorts.real()) ||
                        (from->is(TypeKind::Function) && sorts.isArray(to)));
}

/// What is read from an array is taken to be total, which one that can take itself is not.
void Checker::refuseSelfApplication(const Term *function) {
  for (Sort sort = sorts.resolve(function->sort); sort->is(TypeKind::Function);
       sort = sorts.resolve(sort->arguments[1]))
    if (sorts.mayHoldArray(sort->arguments[0], true))
      refuse("unsupported", function->range,
             "a function is not supported as an array whose index may hold an array");
}

Term *Checker::expect(Term *term, Sort sort) {
  if (converts(term, sort)) {
    refuseSelfApplication(term);
    if (!sorts.resolve(term->sort)->isNumber() || sorts.resolve(sort) != sorts.real())
      return terms.unknown(sort, term, term->range);
    Term *real = toReal(term);
    real->range = term->range;
    return real;
  }
  if (!sorts.unify(term->sort, sort))
    refuseSort(term, "the sort " + sorts.describe(sort, sortParameters));
  return term;
}

Sort Checker::join(llvm::MutableArrayRef<Term *> alike) {
  // Beside a numeral, a term whose sort we cannot tell may still be a real. Beside a datatype or a
  // function, it has that sort.
  auto width = [&](const Term *term) {
    Sort sort = sorts.resolve(term->sort);
    return sort->isNumber() ? 0 : Sorts::isHole(sort) ? 1 : sort == sorts.foreign() ? 2 : 3;
  };
  const Term *widest = *std::max_element(alike.begin(), alike.end(), [&](Term *left, Term *right) {
    return width(left) < width(right);
  });
  Sort common = Sorts::isHole(sorts.resolve(widest->sort)) ? sorts.foreign() : widest->sort;
  for (Term *&term : alike)
    term = expect(term, common);
  return sorts.resolve(common);
}

void Checker::refuseSort(const Term *term, const std::string &expected) {
  refuse("type", term->range,
         "expected " + expected + ", but " + quoteBriefly(term->range.text()) + " has the sort " +
             sorts.describe(term->sort, sortParameters));
}

void Checker::refuseCount(const Application &application, const std::string &takes) {
  refuse("type", application.range,
         quoteBriefly(application.name) + " takes " + takes + ", but is given " +
             std::to_string(application.arguments.size()));
}

} // namespace termcheck::importer::smt
