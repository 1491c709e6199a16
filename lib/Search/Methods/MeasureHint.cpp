// Turns a `decreases` hint, which has been shown to hold of every call, into steps.
//
// A tuple falls lexicographically when each component in turn does not grow where the earlier ones
// do not fall. So `decreases f m n = (m, n)` gives a step for `m`, and then one for `n` on what is
// left.

#include "Method.h"

#include "termcheck/Kernel/Condition.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

static bool hasRelation(const Problem &problem) {
  return llvm::any_of(problem.scc.nodes, [](const Function *node) { return node->hints.relation; });
}

static Proposal followRelation(Problem &problem) {
  if (!llvm::all_of(problem.scc.nodes, hasMeasureHint))
    return {.hopeless = problem.scc};
  // The step asks more than the hint did: that the measure has a value at every call.
  Step step{Rule::Relation};
  for (const Condition &each :
       conditionsOf(problem.abstraction, problem.scc, step, problem.invariants))
    if (!problem.abstraction.proves(each.hypothesis, each.goal))
      return {};
  return {std::move(step)};
}

static bool hasComponentLeft(const Problem &problem) {
  size_t used = problem.timesUsed(methods::hintedMeasure);
  auto isOtherView = [](const Derivation &each) {
    return !each.method.onlyRemovesCalls && &each.method != &methods::hintedMeasure;
  };
  return problem.countSteps(isOtherView) == 0 &&
         llvm::all_of(problem.scc.nodes, [&](const Function *node) {
           return hasMeasureHint(node) && used < hintedMeasures(*node).size();
         });
}

static Proposal rankByNextComponent(Problem &problem) {
  Abstraction &abstraction = problem.abstraction;
  Step step{Rule::Rank};
  for (const Function *node : problem.scc.nodes)
    step.measures.push_back(hintedMeasures(*node)[problem.timesUsed(methods::hintedMeasure)]);
  for (unsigned i = 0; i < problem.scc.edges.size(); ++i) {
    const Edge &edge = problem.scc.edges[i];
    Transition transition = transitionOf(abstraction, edge);
    Sum before = abstraction.measure(step.measures[edge.source], transition.before);
    Sum after = abstraction.measure(step.measures[edge.target], transition.after);
    if (abstraction.proves(problem.conditions()[i], falls(abstraction.logic, before, after)))
      step.edges.push_back(i);
    // The hint says nothing of calls on which a function argument raises an error in it.
    else if (!abstraction.proves(problem.conditions()[i],
                                 doesNotGrow(abstraction.logic, before, after)))
      return {};
  }
  return {std::move(step)};
}

const Method methods::hintedRelation{"hinted-relation", hasRelation, followRelation};
const Method methods::hintedMeasure{"hinted-measure", hasComponentLeft, rankByNextComponent};

} // namespace termcheck::search
