#include "CycleSearch.h"

#include "Clues.h"
#include "Structural.h"
#include "Synthesis.h"

#include "termcheck/Explain/Summary.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

namespace {

constexpr size_t mostEdgesInContexts = 36, mostEdgesToRefineInto = 160, mostEdgesToSplit = 24;
constexpr unsigned mostPartialRanks = 3, mostPhases = 3, mostSplits = 4, mostRefinements = 5;

bool hasHint(const Function *function) { return static_cast<bool>(function->hints.measure); }

/// The result of a call is of use only once an edge says that the callee makes it too.
Gauges measureGauges(Abstraction &abstraction, const Function &function, Detail detail,
                     bool isRefined) {
  if (hasHint(&function)) {
    Gauges components;
    for (const Linear &component : hintedMeasures(function))
      components.push_back({component.terms[0].feature});
    return components;
  }
  Gauges gauges = gaugesOf(abstraction.subject, function, detail, Use::Measure);
  if (isRefined)
    llvm::append_range(gauges, callGauges(abstraction, function));
  return gauges;
}

/// What has been tried on the way to a cycle.
struct History {
  bool isPruned = false;
  unsigned refinements = 0, partialRanks = 0, phases = 0, hintedRanks = 0;
  std::vector<std::pair<const Function *, Linear>> splits = {};
  std::vector<Feature> phaseFeatures = {};

  bool isAsGiven() const { return refinements + phases + splits.size() == 0; }
};

class Search {
public:
  Abstraction &abstraction;
  const Claims &invariants;
  Detail detail;
  Reach reach;
  CycleResult result = {};
  Argument steps = {};
  explain::Summary summary = {};

  bool solve(const Cycle &cycle, History history) {
    std::optional<Step> step = nextStep(cycle, history);
    if (!step)
      return false;
    summary.add(abstraction, cycle, *step);
    std::vector<Cycle> rest = remainder(cycle, *step);
    steps.push_back(std::move(*step));
    return llvm::all_of(rest, [&](const Cycle &part) { return solve(part, history); });
  }

private:
  std::optional<Step> nextStep(const Cycle &cycle, History &history) {
    bool isHinted = llvm::any_of(cycle.nodes, hasHint);
    if (history.isAsGiven())
      result.stuck = cycle;
    if (!isHinted)
      if (std::optional<Step> step = findStructuralStep(abstraction, cycle))
        return step;
    if (reach == Reach::Structure)
      return std::nullopt;
    if (llvm::any_of(cycle.nodes, [](const Function *node) { return node->hints.relation; }))
      return llvm::all_of(cycle.nodes, hasHint) ? std::optional(Step{Rule::Relation})
                                                : std::nullopt;

    std::vector<Formula> conditions;
    Step prune{Rule::Prune};
    for (const Edge &edge : cycle.edges) {
      conditions.push_back(conditionOf(abstraction, edge, invariants));
      if (!history.isPruned && abstraction.check(conditions.back()) == logic::Answer::Unsatisfiable)
        prune.edges.push_back(conditions.size() - 1);
    }
    history.isPruned = true;
    if (!prune.edges.empty())
      return prune;
    if (history.isAsGiven() && llvm::all_of(cycle.nodes, hasHint))
      return rankByHint(cycle, conditions, history);

    std::vector<Gauges> gauges;
    for (const Function *node : cycle.nodes)
      gauges.push_back(measureGauges(abstraction, *node, detail, history.refinements > 0));
    Synthesis synthesis(abstraction, cycle, std::move(gauges), std::move(conditions));
    if (std::optional<Step> step = synthesis.find(Progress::WholeEdge))
      return step;
    history.isPruned = false;
    return lookCloser(cycle, synthesis, history);
  }

  std::optional<Step> lookCloser(const Cycle &cycle, Synthesis &synthesis, History &history) {
    // A search with a list of visited values makes progress only where it meets a new one.
    if (std::optional<Step> step;
        detail == Detail::Occurrences && (step = rankInPart(synthesis, history)))
      return step;
    if (reach == Reach::Measures || (history.isAsGiven() && hasHopelessCall(cycle)))
      return std::nullopt;
    if (history.refinements == 0 &&
        pairsIn(cycle) <= (reach == Reach::Cases ? mostEdgesToRefineInto : mostEdgesInContexts)) {
      ++history.refinements;
      return Step{Rule::Refine};
    }
    if (reach != Reach::Cases)
      return std::nullopt;
    if (std::optional<Step> step = rankInPart(synthesis, history))
      return step;
    if (history.phases < mostPhases)
      if (std::optional<Step> step = synthesis.find(Progress::Unbounded, history.phaseFeatures)) {
        ++history.phases;
        for (const Linear &measure : step->measures)
          for (const Linear::Term &term : measure.terms)
            history.phaseFeatures.push_back(term.feature);
        return step;
      }
    if (history.splits.size() < mostSplits && cycle.edges.size() <= mostEdgesToSplit)
      if (std::optional<Step> step = findSplit(cycle, history))
        return step;
    if (++history.refinements <= mostRefinements &&
        pairsIn(cycle) <= mostEdgesToRefineInto >> history.refinements)
      return Step{Rule::Refine};
    return std::nullopt;
  }

  static std::optional<Step> rankInPart(Synthesis &synthesis, History &history) {
    std::optional<Step> step;
    if (history.partialRanks < mostPartialRanks && (step = synthesis.find(Progress::PartOfEdge)))
      ++history.partialRanks;
    return step;
  }

  /// A call that cannot be proved even on its own is much quicker to find than to fail on the
  /// whole.
  bool hasHopelessCall(const Cycle &cycle) {
    for (const Edge &edge : cycle.edges)
      if (Cycle alone{{cycle.nodes[edge.source]}, {{0, 0, edge.hops}}};
          cycle.edges.size() > 2 && edge.source == edge.target &&
          !Search{abstraction, invariants, detail, reach}.solve(alone, {})) {
        result.stuck = std::move(alone);
        return true;
      }
    return false;
  }

  static size_t pairsIn(const Cycle &cycle) {
    std::vector<size_t> leaving(cycle.nodes.size());
    for (const Edge &edge : cycle.edges)
      ++leaving[edge.source];
    size_t pairs = 0;
    for (const Edge &edge : cycle.edges)
      pairs += leaving[edge.target];
    return pairs;
  }

  /// Splits on a guard, or on the sign of a number, that some call can be made on either side of.
  std::optional<Step> findSplit(const Cycle &cycle, History &history) {
    for (const Edge &edge : cycle.edges) {
      const Function *function = cycle.nodes[edge.source];
      Gauges gauges = gaugesOf(abstraction.subject, *function, Detail::Basic, Use::Measure);
      std::vector<Linear> tests = guardsOf(abstraction, function, gauges);
      for (const Gauge &gauge : gauges)
        if (gauge.isTest() || !gauge.isNatural())
          tests.push_back({{{gauge.feature, 1}}, gauge.isTest() ? -1 : 0});
      for (size_t i = 0; i < gauges.size(); ++i)
        for (size_t j = 0; j < i; ++j)
          if (gauges[j].isComparableWith(gauges[i]))
            tests.push_back({{{gauges[j].feature, 1}, {gauges[i].feature, -1}}});
      Formula condition = conditionOf(abstraction, edge, invariants);
      for (const Linear &test : tests) {
        auto excludes = [&](const Linear &side) {
          Sum value = abstraction.measure(side, transitionOf(abstraction, edge).before);
          return abstraction.proves(condition, abstraction.logic.above(0, value));
        };
        if (llvm::is_contained(history.splits, std::pair(function, test)) || excludes(test) ||
            excludes(test.complement()))
          continue;
        history.splits.emplace_back(function, test);
        Step step{Rule::Split};
        for (const Function *node : cycle.nodes)
          step.measures.push_back(node == function ? test : Linear{});
        return step;
      }
    }
    return std::nullopt;
  }

  /// A tuple falls lexicographically when each component in turn does not grow where the earlier
  /// ones do not fall.
  std::optional<Step> rankByHint(const Cycle &cycle, llvm::ArrayRef<Formula> conditions,
                                 History &history) {
    Step step{Rule::Rank};
    for (const Function *node : cycle.nodes) {
      std::vector<Linear> components = hintedMeasures(*node);
      if (history.hintedRanks >= components.size())
        return std::nullopt;
      step.measures.push_back(components[history.hintedRanks]);
    }
    ++history.hintedRanks;
    history.isPruned = false;
    for (unsigned i = 0; i < cycle.edges.size(); ++i) {
      const Edge &edge = cycle.edges[i];
      Transition transition = transitionOf(abstraction, edge);
      Sum before = abstraction.measure(step.measures[edge.source], transition.before);
      Sum after = abstraction.measure(step.measures[edge.target], transition.after);
      if (abstraction.proves(conditions[i], falls(abstraction.logic, before, after)))
        step.edges.push_back(i);
    }
    return step;
  }
};

} // namespace

void inspectCycle(Abstraction &abstraction, const Cycle &cycle, const Claims &invariants,
                  Detail detail) {
  for (const Edge &edge : cycle.edges) {
    conditionOf(abstraction, edge, invariants);
    Transition transition = transitionOf(abstraction, edge);
    for (const State *state : {&transition.before, &transition.after})
      for (const Gauge &gauge : measureGauges(abstraction, *state->function, detail, false))
        abstraction.read(gauge.feature, *state);
  }
  promisesOf(abstraction, cycle, invariants);
}

CycleResult searchCycle(Abstraction &abstraction, const Cycle &cycle, const Claims &invariants,
                        Detail detail, Reach reach) {
  Search search{abstraction, invariants, detail, reach};
  try {
    if (reach != Reach::Structure)
      for (const Condition &promise : promisesOf(abstraction, cycle, invariants))
        if (!abstraction.proves(promise.hypothesis, promise.goal))
          return {.stuck = cycle};
    if (search.solve(cycle, {}))
      return {std::move(search.steps), search.summary.text()};
  } catch (const Exhausted &) {
    search.result.ranOutOfBudget = true;
  }
  return std::move(search.result);
}

} // namespace termcheck::search
