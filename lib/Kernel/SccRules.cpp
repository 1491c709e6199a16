// The side conditions of each rule, and why they suffice. Scc.cpp builds what a rule leaves.

#include "termcheck/Kernel/Condition.h"
#include "termcheck/Kernel/SizeChange.h"

namespace termcheck::kernel {

using namespace abstraction;

namespace {

/// A size that never grows can shrink only finitely often, so an endless run in the end avoids the
/// edges on which it shrinks (the subterm criterion: Hirokawa and Middeldorp, "Dependency pairs
/// revisited", 2004).
void checkDescent(Abstraction &abstraction, const Edge &edge, const Step &step, bool isListed) {
  Transition transition = transitionOf(abstraction, edge);
  Order order = abstraction.compare(step.places[edge.target].front(), transition.after,
                                    step.places[edge.source].front(), transition.before);
  if (order < (isListed ? Order::Smaller : Order::NotLarger))
    throw Malformed("an argument is not structurally smaller");
}

/// Rank: a measure that never grows falls from zero or above only finitely often (Floyd, "Assigning
/// meanings to programs", 1967), so in the end it does not fall on any edge.
///
/// Phase: either the edges on which it falls are taken finitely often, or it ends up negative for
/// good (Bradley, Manna and Sipma, "The polyranking principle", 2005).
Condition measureCondition(Abstraction &abstraction, const Edge &edge, const Step &step,
                           bool isListed, Condition condition) {
  logic::Context &logic = abstraction.logic;
  Transition transition = transitionOf(abstraction, edge);
  const Sum &before = condition.before =
      abstraction.measure(step.measures[edge.source], transition.before);
  const Sum &after = condition.after =
      abstraction.measure(step.measures[edge.target], transition.after);
  condition.purpose = isListed ? Purpose::Falls : Purpose::DoesNotGrow;
  if (step.rule == Rule::Phase)
    condition.goal = logic.atLeast(before, after + (isListed ? 1 : 0));
  else
    condition.goal = isListed ? falls(logic, before, after) : doesNotGrow(logic, before, after);
  return condition;
}

/// An endless run would keep one context and go down in the relation for ever, and the hint's
/// `descent` function, which is total, could follow it.
void addRelationConditions(Abstraction &abstraction, const core::Function &leader, const Edge &edge,
                           Condition condition, std::vector<Condition> &conditions) {
  logic::Context &logic = abstraction.logic;
  const core::Hint &relation = leader.hints.relation;
  Transition transition = transitionOf(abstraction, edge);
  auto evaluate = [&](const State &state) {
    const core::Hints &hints = state.function->hints;
    if (!relation || !hints.relation || !abstraction.isUsable(leader.hints.descent, leader) ||
        hints.relationContext.function->resultType != relation.function->locals[0].type ||
        hints.measure.function->resultType != relation.function->locals[1].type)
      throw Malformed("the functions of a cycle do not share a well-founded relation");
    return std::pair(abstraction.evaluate(hints.relationContext, state),
                     abstraction.evaluate(hints.measure, state));
  };
  auto [oldContext, oldMeasure] = evaluate(transition.before);
  auto [newContext, newMeasure] = evaluate(transition.after);
  Formula areDefined =
      logic.all({oldContext.returns, oldMeasure.returns, newContext.returns, newMeasure.returns});
  condition.hint = leader.hints.measure.range;
  condition.purpose = Purpose::KeepsBound;
  condition.goal =
      logic.all({areDefined, abstraction.symbols.equal(oldContext.value, newContext.value)});
  conditions.push_back(condition);
  condition.purpose = Purpose::GoesDown;
  // By the condition above, the relation's arguments are real values here.
  HintValue isBelow = abstraction.evaluate(relation, leader,
                                           {oldContext.value, newMeasure.value, oldMeasure.value});
  condition.hypothesis = logic.all({condition.hypothesis, isBelow.stops});
  condition.goal = abstraction.givesTrue(isBelow);
  conditions.push_back(condition);
}

} // namespace

std::vector<Condition> conditionsOf(Abstraction &abstraction, const Scc &scc, const Step &step,
                                    const Claims &invariants) {
  std::vector<Condition> conditions;
  if (step.rule == Rule::SizeChange && !satisfiesSizeChange(abstraction, scc, step.places))
    throw Malformed("the size-change principle does not hold");
  for (unsigned i = 0; i < scc.edges.size(); ++i) {
    const Edge &edge = scc.edges[i];
    bool isListed = std::binary_search(step.edges.begin(), step.edges.end(), i);
    auto impossible = [&] {
      return Condition{Purpose::Impossible, conditionOf(abstraction, edge, invariants),
                       abstraction.logic.truth(false), scc.nodes[edge.source],
                       transitionOf(abstraction, edge).inlining};
    };
    if (step.rule == Rule::Descent)
      checkDescent(abstraction, edge, step, isListed);
    else if (step.rule == Rule::Prune && isListed)
      conditions.push_back(impossible());
    else if (step.rule == Rule::Rank || step.rule == Rule::Phase)
      conditions.push_back(measureCondition(abstraction, edge, step, isListed, impossible()));
    else if (step.rule == Rule::Relation)
      addRelationConditions(abstraction, *scc.nodes.front(), edge, impossible(), conditions);
  }
  return conditions;
}

} // namespace termcheck::kernel
