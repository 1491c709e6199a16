// A `decreases` hint must hold as written, even where another argument would do.

#include "termcheck/Kernel/Condition.h"

namespace termcheck::kernel {

using namespace abstraction;
using core::Function;

/// A tuple type can double at each level, and so have more components than the memory holds.
constexpr size_t maxComponents = 1000;

std::vector<Linear> hintedMeasures(const Function &function) {
  std::vector<Linear> measures;
  size_t visited = 0;
  auto flatten = [&](auto &self, const Place &place, const core::Type *type) -> void {
    if (++visited > maxComponents)
      throw Malformed("the measure of '" + function.name + "' has more than " +
                      std::to_string(maxComponents) + " components");
    if (!type->is(core::DataForm::Tuple))
      return measures.push_back(
          {{{{place, {type->isNumber() ? NormKind::Value : NormKind::Size}}, 1}}});
    for (unsigned i = 0; i < type->arguments.size(); ++i) {
      Place component = place;
      component.path.push_back({0, i});
      self(self, component, type->arguments[i]);
    }
  };
  flatten(flatten, Place{Root::Measure}, function.hints.measure.function->resultType);
  return measures;
}

std::vector<Condition> measureHintConditions(Abstraction &abstraction, const Scc &scc,
                                             const Claims &invariants) {
  logic::Context &logic = abstraction.logic;
  // The hint claims nothing where a function that it is given raises an error, or where a
  // constructor guards the call.
  auto isClaimedOf = [&](const Edge &edge) {
    Transition transition = transitionOf(abstraction, edge);
    return logic.all(
        {abstraction.evaluate(transition.before.function->hints.measure, transition.before).returns,
         abstraction.evaluate(transition.after.function->hints.measure, transition.after).returns,
         logic.atLeast(transition.after.depth, transition.before.depth)});
  };
  std::vector<Condition> conditions;
  if (llvm::all_of(scc.nodes, [](const Function *node) { return node->hints.relation; })) {
    conditions = conditionsOf(abstraction, scc, {Rule::Relation}, invariants);
    size_t perEdge = conditions.size() / scc.edges.size();
    for (size_t i = 0; i < conditions.size(); ++i)
      conditions[i].hypothesis =
          logic.all({conditions[i].hypothesis, isClaimedOf(scc.edges[i / perEdge])});
    return conditions;
  }
  for (const Edge &edge : scc.edges) {
    const Function *caller = scc.nodes[edge.source], *callee = scc.nodes[edge.target];
    if (!caller->hints.measure || !callee->hints.measure)
      continue;
    Transition transition = transitionOf(abstraction, edge);
    Condition &condition = conditions.emplace_back(
        Condition{Purpose::Falls, conditionOf(abstraction, edge, invariants), logic.truth(false),
                  caller, transition.inlining, caller->hints.measure.range});
    condition.hypothesis = logic.all({condition.hypothesis, isClaimedOf(edge)});
    std::vector<Linear> earlier = hintedMeasures(*caller);
    std::vector<Linear> later = hintedMeasures(*callee);
    if (earlier.size() != later.size() || caller->hints.relation || callee->hints.relation)
      throw Malformed("the measures of '" + caller->name + "' and '" + callee->name +
                      "' have different shapes");
    for (size_t i = earlier.size(); i-- > 0;) {
      Sum before = abstraction.measure(earlier[i], transition.before);
      Sum after = abstraction.measure(later[i], transition.after);
      if (earlier.size() == 1)
        std::tie(condition.before, condition.after) = std::pair(before, after);
      condition.goal = logic.any(
          {falls(logic, before, after), logic.all({logic.atLeast(before, after), condition.goal})});
    }
  }
  return conditions;
}

} // namespace termcheck::kernel
