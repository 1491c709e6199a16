#include "termcheck/Kernel/Statements.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SetVector.h>

namespace termcheck::kernel {

using namespace abstraction;
using namespace core;
using theory::givesTrue;
using theory::Site;

namespace {

/// That a tuple falls, or only does not grow, from a call of `caller` to the call at `site`.
///
/// Why an endless run cannot keep doing so: a number falls from zero or above only finitely often,
/// and a set is finite, since its members are parts of finitely many values, so it loses a member
/// only finitely often while it gains none. Tuples of such orders are well-founded (Floyd,
/// "Assigning meanings to programs", 1967). Each set is compared at a variable of its own, which
/// the statement holds for all values of.
const Term *descends(const Subject &subject, const Function &caller, const Site &site,
                     const TermMeasures &earlier, const TermMeasures &later, TermRange lost,
                     bool isStrict) {
  TermPool &terms = subject.terms;
  TermList parameters = terms.parametersOf(caller), all = parameters;
  llvm::append_range(all, llvm::concat<const Term *const>(site.arguments, lost));
  all.push_back(site.guard);
  unsigned firstFree = variablesOf(all).size();
  if (earlier.size() != later.size())
    throw Malformed("the measures of a cycle have different shapes");
  const Term *goal = terms.truth(!isStrict);
  for (size_t i = earlier.size(); i-- > 0;) {
    const Type *member = earlier[i].member;
    if (member != later[i].member || (!member && !earlier[i].term->type->isNumber()))
      throw Malformed("the measures of a cycle have different shapes");
    const Term *doesNotGrow = nullptr, *falls = terms.truth(false);
    if (member) {
      auto leaves = [&](const Term *value, bool isLoss) {
        const Term *before = isInSet(terms, earlier[i], value, parameters);
        const Term *after = isInSet(terms, later[i], value, site.arguments);
        return isLoss ? terms.both(before, terms.negate(after)) : terms.implies(after, before);
      };
      doesNotGrow = leaves(terms.variable(firstFree + i, member), false);
      for (const Term *value : lost)
        if (isSameSort(value->type, member))
          falls = terms.either(
              falls, terms.both(theory::isInRange(terms, value, member), leaves(value, true)));
    } else {
      const Term *before = terms.substitute(earlier[i].term, parameters);
      const Term *after = terms.substitute(later[i].term, site.arguments);
      doesNotGrow = terms.atMost(after, before);
      falls = terms.both(terms.less(after, before), terms.atMost(terms.integer(0), before));
    }
    bool isLast = !member && goal == terms.truth(false);
    goal = isLast ? falls : terms.both(doesNotGrow, terms.either(falls, goal));
  }
  return goal;
}

/// That `goal` holds wherever the call at `site` is made.
const Term *statementAt(TermPool &terms, const Function &caller, const Site &site,
                        const Assertions &assertions, const Term *goal) {
  auto found = assertions.find(&caller);
  const Term *known = found == assertions.end()
                          ? terms.truth(true)
                          : terms.substitute(found->second, terms.parametersOf(caller));
  return terms.implies(terms.both(known, site.guard), goal);
}

} // namespace

bool mayHideErrors(const Subject &subject, const Function &function) {
  llvm::SetVector<const Function *> reached;
  reached.insert(&function);
  bool hides = false;
  for (size_t i = 0; i < reached.size(); ++i) {
    const FunctionInfo &info = subject.graph[reached[i]];
    if (!info.mayAbort || !reached[i]->body)
      continue;
    reached.insert(info.callees.begin(), info.callees.end());
    forEachExpr(reached[i]->body, [&](const Expr &expr) {
      hides |= expr.kind == ExprKind::Suspend ||
               (expr.kind == ExprKind::Closure && subject.graph[expr.callee].mayAbort);
    });
  }
  return hides;
}

const Term *lemmaStatement(const Subject &subject, const Function &lemma, Strength strength) {
  TermPool &terms = subject.terms;
  TermList parameters = terms.parametersOf(lemma);
  const Term *claim = givesTrue(subject, {&lemma}, parameters);
  if (strength != Strength::GivesTrue)
    claim = terms.implies(terms.call(TermKind::Returns, &lemma, parameters), claim);
  if (strength == Strength::RaisesNoError && subject.graph[&lemma].mayAbort)
    claim = terms.both(terms.negate(terms.call(TermKind::Raises, &lemma, parameters)), claim);
  return terms.implies(givesTrue(subject, lemma.hints.precondition, parameters), claim);
}

const Term *assumedStatement(const Subject &subject, const Function &lemma) {
  bool isWhole = lemma.isAssumed && !subject.graph[&lemma].mayStray;
  return lemmaStatement(subject, lemma, isWhole ? Strength::GivesTrue : Strength::IsNotFalse);
}

const Term *postconditionStatement(const Subject &subject, const Function &function) {
  TermPool &terms = subject.terms;
  TermList parameters = terms.parametersOf(function), withResult = parameters;
  withResult.push_back(terms.call(TermKind::Call, &function, parameters));
  return terms.implies(terms.both(givesTrue(subject, function.hints.precondition, parameters),
                                  terms.call(TermKind::Returns, &function, parameters)),
                       givesTrue(subject, function.hints.postcondition, withResult));
}

Site siteAt(const Subject &subject, const Function &function, const InliningContext *inlining) {
  llvm::SmallVector<const Expr *, 2> path;
  for (; inlining; inlining = inlining->outer)
    path.insert(path.begin(), inlining->site);
  TermList parameters = subject.terms.parametersOf(function);
  std::vector<Site> sites = theory::sitesIn(subject, function, parameters);
  std::erase_if(sites, [&](const Site &site) { return site.path != path; });
  if (sites.size() != 1)
    throw Malformed("a call of '" + function.name + "' has no exact meaning");
  sites[0].guard = subject.terms.both(givesTrue(subject, function.hints.precondition, parameters),
                                      sites[0].guard);
  return sites[0];
}

TermMeasures hintedTuple(const Subject &subject, const Function &function) {
  TermPool &terms = subject.terms;
  const Function &hint = *function.hints.measure.function;
  const Term *whole = theory::denote(subject, hint, terms.parametersOf(function)).value;
  if (!whole)
    throw Malformed("the measure of '" + function.name + "' has no value");
  TermMeasures tuple;
  for (const Linear &component : hintedMeasures(function)) {
    const Feature &feature = component.terms[0].feature;
    const Term *part = whole;
    for (Selector selector : feature.place.path)
      part = terms.field(part, selector.tag, selector.field);
    tuple.push_back(
        {feature.norm.kind == NormKind::Value ? part : terms.make({TermKind::Size, {part}})});
  }
  return tuple;
}

const Term *statementOf(const Subject &subject, const Condition &condition) try {
  TermPool &terms = subject.terms;
  const Function &function = *condition.function;
  if (condition.statement)
    return condition.statement;
  if (condition.purpose == Purpose::HintIsSafe) {
    TermList parameters = terms.parametersOf(function);
    const Hints &hints = function.hints;
    bool isMeasure = hints.measure && condition.hint == hints.measure.range;
    const Function &hint = *(isMeasure ? hints.measure : hints.precondition).function;
    return terms.implies(givesTrue(subject, isMeasure ? hints.precondition : Hint{}, parameters),
                         terms.negate(theory::denote(subject, hint, parameters).raises));
  }
  bool isMeasureHint = condition.purpose == Purpose::Falls && condition.hint;
  if (condition.purpose != Purpose::Requirement && !isMeasureHint)
    return nullptr;
  Site site = siteAt(subject, function, condition.inlining);
  return terms.implies(site.guard,
                       isMeasureHint
                           ? descends(subject, function, site, hintedTuple(subject, function),
                                      hintedTuple(subject, *site.callee), {}, true)
                           : givesTrue(subject, site.callee->hints.precondition, site.arguments));
} catch (const Malformed &) {
  return nullptr;
}

const Term *isInSet(TermPool &terms, const TermMeasure &measure, const Term *member,
                    TermRange arguments) {
  // The values `within` may not depend on the member, or the set might be infinite.
  const Term *variable = terms.variable(arguments.size(), measure.member),
             *occurs = terms.truth(false);
  if (variablesOf(measure.within).size() > arguments.size())
    throw Malformed("a set is not bounded by the arguments");
  for (const Term *value : measure.within)
    occurs = terms.either(occurs, terms.occurs(variable, value));
  TermList values(arguments.begin(), arguments.end());
  values.push_back(member);
  return terms.substitute(terms.both(occurs, measure.term), values);
}

const Term *assertionStatement(const Subject &subject, const Function &caller, const Site &site,
                               const Assertions &assertions, const Term *claim) {
  return statementAt(subject.terms, caller, site, assertions,
                     subject.terms.substitute(claim, site.arguments));
}

std::vector<Condition> orderConditions(Abstraction &abstraction, const Scc &scc, const Step &step,
                                       const Functions &roots, const Scope &scope) {
  const Subject &subject = abstraction.subject;
  std::vector<Condition> conditions;
  auto add = [&](Purpose purpose, const Function *caller, const InliningContext *inlining,
                 const Term *statement) {
    conditions.push_back(
        {purpose, abstraction.logic.truth(true), abstraction.logic.truth(false), caller, inlining});
    conditions.back().statement = statement;
  };
  for (unsigned i = 0; i < scc.edges.size(); ++i) {
    const Edge &edge = scc.edges[i];
    const Function *caller = scc.nodes[edge.source];
    const InliningContext *inlining = transitionOf(abstraction, edge).inlining;
    Site site = siteAt(subject, *caller, inlining);
    bool isListed = std::binary_search(step.edges.begin(), step.edges.end(), i);
    const Term *goal = descends(subject, *caller, site, step.tuples[edge.source],
                                step.tuples[edge.target], step.lost[i], isListed);
    add(!isListed                ? Purpose::DoesNotGrow
        : step.tuples[0].empty() ? Purpose::Impossible
                                 : Purpose::Falls,
        caller, inlining, statementAt(subject.terms, *caller, site, step.assertions, goal));
  }
  // Each call keeps the assertions and no root has any, so they hold all along a run.
  for (const Function *root : roots)
    if (step.assertions.count(root))
      throw Malformed("'" + root->name + "' is proved only for some arguments");
  for (const Function *caller : scope.functions)
    for (const Call &call : abstraction.bodyOf(caller).calls)
      if (auto claim = step.assertions.find(call.callee.function);
          claim != step.assertions.end() && !isCovered(abstraction, call.inlining))
        add(Purpose::Invariant, caller, call.inlining,
            assertionStatement(subject, *caller, siteAt(subject, *caller, call.inlining),
                               step.assertions, claim->second));
  return conditions;
}

} // namespace termcheck::kernel
