#include "termcheck/Explain/Summary.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Terms.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::explain {

using namespace kernel;

namespace {

constexpr size_t longestMeasures = 100;

/// The node that a reader knows best, of those at which the step measures something.
unsigned tellingNode(const Scc &scc, const Step &step) {
  auto interest = [&](unsigned node) {
    const core::Function &function = *scc.nodes[node];
    return std::tuple(step.measures.empty() || !step.measures[node].terms.empty(),
                      function.owner != nullptr, function.kind == core::FunctionKind::Named);
  };
  unsigned best = 0;
  for (unsigned node = 1; node < scc.nodes.size(); ++node)
    if (interest(node) > interest(best))
      best = node;
  return best;
}

} // namespace

std::string describeStep(Abstraction &abstraction, const Scc &scc, const Step &step) {
  unsigned node = tellingNode(scc, step);
  const State &state = abstraction.bodyOf(scc.nodes[node]).state;
  Names names(abstraction);
  switch (step.rule) {
  case Rule::Descent:
    if (step.places[node][0].root == Root::Depth)
      return "a constructor guards the recursion";
    return names.place(step.places[node][0], state) + " shrinks";
  case Rule::SizeChange:
    return "some argument shrinks along every path of calls";
  case Rule::Prune:
    return "some calls cannot be made in a row";
  case Rule::Rank:
    return names.measure(step.measures[node], state) + " falls";
  case Rule::Phase:
    return names.measure({step.measures[node].terms}, state) + " falls below any bound";
  case Rule::Refine:
    return "each call is taken together with the next";
  case Rule::Split:
    return "the cases " + names.measure(step.measures[node], state) +
           " ≥ 0 and < 0 are taken apart";
  case Rule::Order:
    if (const TermMeasures &tuple = step.tuples[node]; !tuple.empty())
      return describeTuple(tuple, *state.function) +
             (tuple.size() == 1 && tuple[0].member ? " shrinks" : " falls");
    return "some calls cannot be made";
  case Rule::Relation:
    break;
  }
  return "each call goes down in " + excerpt(state.function->hints.relation.range);
}

std::string describeCondition(Abstraction &abstraction, const Condition &condition) {
  if (condition.statement)
    return describeTerm(condition.statement, *condition.function);
  Names names(abstraction, {condition.function, condition.inlining});
  std::string goal = names.formula(condition.goal);
  std::string before = unbracketed(names.sum(condition.before)),
              after = unbracketed(names.sum(condition.after));
  bool hasMeasure = !(condition.before == 0 && condition.after == 0);
  if (before.size() + after.size() > longestMeasures)
    std::tie(before, after) = std::pair("old measure", "new measure");
  logic::Context &logic = abstraction.logic;
  if (condition.purpose == Purpose::Falls && hasMeasure) {
    // A size needs no word about its lower bound, and a phase has none.
    bool needsBound = condition.goal != logic.above(condition.before, condition.after) ||
                      logic.isFalse(condition.goal);
    needsBound &= !abstraction.proves(logic.truth(true), logic.atLeast(condition.before, 0));
    goal = after + " < " + before + (needsBound ? " ∧ " + before + " ≥ 0" : "");
  } else if (condition.purpose == Purpose::DoesNotGrow) {
    goal = after + " ≤ " + before;
  }
  return names.implication(condition.hypothesis, goal.empty() ? "it holds by the patterns" : goal);
}

} // namespace termcheck::explain
