// The part of the Checker that takes datatypes apart: `match`, selectors and testers.
#include "Checker.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

static bool isSharedWithFunction(llvm::ArrayRef<const Symbol *> overloads) {
  auto has = [&](Symbol::Kind kind) {
    return llvm::any_of(overloads, [&](const Symbol *symbol) { return symbol->kind == kind; });
  };
  return has(Symbol::Kind::Constructor) && has(Symbol::Kind::Defined);
}

Term *Checker::inspect(const Symbol &symbol, Term *value, llvm::ArrayRef<Sort> sortArguments) {
  const Symbol &constructor = *symbol.constructor;
  Variables fields;
  for (Sort field : constructor.parameters)
    fields.push_back(terms.addVariable("", sorts.types.substitute(field, sortArguments)));
  bool isTester = symbol.kind == Symbol::Kind::Tester;
  Term *found = isTester ? terms.boolean(true) : terms.use(fields[symbol.field]);
  Term match = {.kind = TermKind::Match,
                .sort = found->sort,
                .operands = {value, found},
                .patterns = {{symbol.tag, fields}}};
  if (constructor.constructorCount > 1)
    match.operands.push_back(isTester ? terms.boolean(false) : terms.unknown(found->sort));
  return terms.add(std::move(match));
}

Term *Checker::checkMatch(const SExpression &text) {
  auto items = text.asList("(match TERM ((PATTERN TERM)…))", 3);
  Term *scrutinee = check(items[1]);
  // Early TIP and Z3 write (match x (case PATTERN TERM)…).
  bool hasCaseWords = items[2].startsWith("case");
  if (!hasCaseWords && items.size() > 3)
    items[3].expected("the end of the match");

  std::vector<llvm::ArrayRef<SExpression>> written;
  for (const SExpression &item :
       hasCaseWords ? items.drop_front(2) : items[2].asList("a list of (PATTERN TERM)", 1))
    written.push_back(item.asTuple("(PATTERN TERM)", hasCaseWords ? 3 : 2).take_back(2));
  if (Sort sort = sorts.resolve(scrutinee->sort); Sorts::isHole(sort) || sort == sorts.foreign())
    return checkOpenMatch(scrutinee, written);

  std::vector<Case> cases;
  std::vector<Term *> bodies;
  for (llvm::ArrayRef<SExpression> parts : written) {
    cases.push_back(readPattern(parts[0], scrutinee));
    bodies.push_back(checkUnder(cases.back().variables, parts[1]));
  }
  Sort result = join(bodies);

  // Only the first case for a constructor can be reached, and none once all are covered.
  std::vector<Case> reachable;
  llvm::DenseSet<unsigned> covered;
  for (size_t i = 0; i < cases.size(); ++i) {
    const Symbol *constructor = cases[i].constructor;
    if (constructor && !covered.insert(constructor->tag).second)
      continue;
    reachable.push_back({constructor, cases[i].variables, bodies[i]});
    if (!constructor || covered.size() == constructor->constructorCount)
      return buildMatch(scrutinee, reachable, result);
  }
  unsigned missing = 0;
  while (covered.contains(missing))
    ++missing;
  Sort matched = cases[0].constructor->result;
  refuse("type", items[0].range,
         "this match has no case for " +
             (Sorts::isUnmodelled(matched)
                  ? "some constructor"
                  : quoteBriefly(matched->decl->constructors[missing].name)));
}

/// Without the sort, a name in a pattern may be a constructor of any datatype, or a variable. So
/// any case may be taken, and a bare name stands for an unknown value, as it may under either
/// reading.
Term *Checker::checkOpenMatch(Term *scrutinee,
                              llvm::ArrayRef<llvm::ArrayRef<SExpression>> written) {
  std::vector<Case> cases;
  std::vector<Term *> bodies;
  for (llvm::ArrayRef<SExpression> parts : written) {
    const SExpression &pattern = parts[0];
    Variables variables;
    for (const SExpression &name :
         pattern.isList() ? pattern.asList("a pattern", 1).drop_front() : pattern)
      // Read as a constructor, the name would not hide a function that shares it.
      if (llvm::StringRef text = name.asSymbol("a variable, as patterns do not nest");
          pattern.isList() || !isSharedWithFunction(signature.lookUp(text)))
        variables.push_back(terms.addVariable(text, sorts.foreign()));
    cases.push_back({nullptr, variables});
    bodies.push_back(checkUnder(variables, parts[1]));
  }
  join(bodies);
  for (auto [option, body] : llvm::zip(cases, bodies))
    option.body = body;
  return chooseAnyCase(scrutinee, cases);
}

Term *Checker::chooseAnyCase(Term *scrutinee, llvm::ArrayRef<Case> cases) {
  Term *term = nullptr;
  for (const Case &option : llvm::reverse(cases)) {
    Term *body = option.body;
    for (Variable *variable : option.variables)
      body = terms.let(variable, terms.unknown(variable->sort), body);
    term = term ? terms.ifThenElse(terms.unknown(sorts.types.boolean()), body, term) : body;
  }
  return terms.let(terms.addVariable("", scrutinee->sort), scrutinee, term);
}

const Symbol *Checker::findConstructor(llvm::StringRef name, Sort sort) {
  const Symbol *found = nullptr;
  for (const Symbol *symbol : signature.lookUp(name))
    if (symbol->kind == Symbol::Kind::Constructor && (!found || symbol->result->decl == sort->decl))
      found = symbol;
  return found;
}

Checker::Case Checker::readPattern(const SExpression &pattern, Term *&scrutinee) {
  const SExpression &head = pattern.isList() ? pattern.asList("a pattern", 1)[0] : pattern;
  llvm::StringRef name = head.asSymbol("a constructor or a variable");
  Sort matched = sorts.resolve(scrutinee->sort);
  const Symbol *constructor = findConstructor(name, matched);

  // A bare name is a variable, unless it is a constant of the datatype that is matched.
  if (!pattern.isList() && (!constructor || !constructor->parameters.empty() ||
                            constructor->result->decl != matched->decl)) {
    if (matched == sorts.types.boolean() && (name == "true" || name == "false"))
      refuse("type", pattern.range, "'Bool' is not a datatype; use 'ite'");
    return {nullptr, {terms.addVariable(name, matched)}};
  }
  if (!constructor)
    refuse("name", head.range, quoteBriefly(name) + " is not a constructor");

  std::vector<Sort> holes = addHoles(constructor->sortParameterCount);
  scrutinee = expect(scrutinee, sorts.types.substitute(constructor->result, holes));
  auto fields = pattern.items.drop_front(pattern.isList() ? 1 : 0);
  if (fields.size() != constructor->parameters.size())
    refuse("type", pattern.range,
           quoteBriefly(name) + " has " + counted(constructor->parameters.size(), "field") +
               ", but is given " + std::to_string(fields.size()));
  Variables variables;
  for (size_t i = 0; i < fields.size(); ++i)
    variables.push_back(
        terms.addVariable(fields[i].asSymbol("a variable, as patterns do not nest"),
                          sorts.types.substitute(constructor->parameters[i], holes)));
  return {constructor, variables};
}

Term *Checker::buildMatch(Term *scrutinee, llvm::ArrayRef<Case> cases, Sort result) {
  const Case &last = cases.back();
  Variable *whole = last.constructor ? nullptr : last.variables[0];
  if (whole && cases.size() == 1)
    return terms.let(whole, scrutinee, last.body);

  // Of a codatatype we know neither the constructor nor the fields.
  if (Sorts::isUnmodelled(cases[0].constructor->result))
    return chooseAnyCase(scrutinee, cases);

  bool bindsWhole = whole && whole->uses > 0;
  Term *match =
      terms.add({TermKind::Match, result, {}, {bindsWhole ? terms.use(whole) : scrutinee}});
  for (const Case &option : cases) {
    if (option.constructor)
      match->patterns.push_back({option.constructor->tag, option.variables});
    match->operands.push_back(option.body);
  }
  return bindsWhole ? terms.let(whole, scrutinee, match) : match;
}

} // namespace termcheck::importer::smt
