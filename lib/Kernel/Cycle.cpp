#include "termcheck/Kernel/Cycle.h"

#include "termcheck/Basic/Graph.h"

namespace termcheck::kernel {

using namespace abstraction;

namespace {

constexpr size_t mostEdges = 1 << 16;

/// Every endless path of calls is an endless path of pairs of calls (Manolios and Vroon,
/// "Termination analysis with calling context graphs", 2006).
Cycle refine(const Cycle &cycle) {
  Cycle refined;
  for (unsigned first = 0; first < cycle.edges.size(); ++first) {
    const Edge &edge = cycle.edges[first];
    refined.nodes.push_back(cycle.nodes[edge.source]);
    for (unsigned second = 0; second < cycle.edges.size(); ++second) {
      if (cycle.edges[second].source != edge.target)
        continue;
      if (refined.edges.size() == mostEdges)
        throw Malformed("a refined cycle is too large");
      Edge &pair = refined.edges.emplace_back(Edge{first, second, {edge.hops.front()}});
      llvm::append_range(pair.hops, cycle.edges[second].hops);
      // What `edge` says of the calls after it is about the first calls of the second edge.
      for (size_t i = 1; i < edge.hops.size(); ++i)
        llvm::append_range(pair.hops[i].restrictions, edge.hops[i].restrictions);
    }
  }
  return refined;
}

/// At each call, a measure is either at least zero or not.
Cycle split(const Cycle &cycle, llvm::ArrayRef<Linear> measures) {
  Cycle halves;
  for (const core::Function *node : cycle.nodes)
    halves.nodes.insert(halves.nodes.end(), 2, node);
  auto sides = [&](unsigned node) { return measures[node].terms.empty() ? 1U : 2U; };
  for (const Edge &edge : cycle.edges)
    for (unsigned from = 0; from < sides(edge.source); ++from)
      for (unsigned to = 0; to < sides(edge.target); ++to) {
        Edge &half = halves.edges.emplace_back(
            Edge{2 * edge.source + from, 2 * edge.target + to, edge.hops});
        const Linear &before = measures[edge.source], &after = measures[edge.target];
        auto &restrictions = half.hops.front().restrictions;
        if (sides(edge.source) == 2)
          restrictions.push_back({Restriction::Before, from ? before.complement() : before});
        if (sides(edge.target) == 2)
          restrictions.push_back({Restriction::After, {}, to ? after.complement() : after});
      }
  return halves;
}

Cycle without(const Cycle &cycle, llvm::ArrayRef<unsigned> removed) {
  Cycle rest{cycle.nodes, {}};
  for (unsigned i = 0; i < cycle.edges.size(); ++i)
    if (!std::binary_search(removed.begin(), removed.end(), i))
      rest.edges.push_back(cycle.edges[i]);
  return rest;
}

void checkFit(const Cycle &cycle, const Step &step) {
  bool hasMeasures =
      step.rule == Rule::Rank || step.rule == Rule::Phase || step.rule == Rule::Split;
  bool hasPlaces = step.rule == Rule::Descent || step.rule == Rule::SizeChange;
  auto isNotSingle = [](const auto &places) { return places.size() != 1; };
  if (step.measures.size() != (hasMeasures ? cycle.nodes.size() : 0) ||
      step.places.size() != (hasPlaces ? cycle.nodes.size() : 0) ||
      (step.rule == Rule::Descent && llvm::any_of(step.places, isNotSingle)) ||
      !llvm::is_sorted(step.edges) ||
      (!step.edges.empty() && step.edges.back() >= cycle.edges.size()) ||
      cycle.edges.size() > mostEdges)
    throw Malformed("a step does not fit its cycle of calls");
  // A measure is a function of the call, and the call of an endless run has no result.
  for (const Linear &measure : step.measures)
    for (const Linear::Term &term : measure.terms)
      if (readsResult(term.feature))
        throw Malformed("a measure reads a result");
}

} // namespace

std::vector<Cycle> cyclesIn(Cycle graph) {
  if (graph.edges.empty())
    return {};
  std::vector<Successors> successors(graph.nodes.size());
  for (const Edge &edge : graph.edges)
    successors[edge.source].push_back(edge.target);
  Components components = findComponents(successors);
  std::vector<Cycle> cycles(components.members.size());
  std::vector<unsigned> renumbered(graph.nodes.size());
  for (unsigned node = 0; node < graph.nodes.size(); ++node) {
    Functions &nodes = cycles[components.componentOf[node]].nodes;
    renumbered[node] = nodes.size();
    nodes.push_back(graph.nodes[node]);
  }
  for (Edge &edge : graph.edges)
    if (unsigned index = components.componentOf[edge.source];
        index == components.componentOf[edge.target])
      cycles[index].edges.push_back(
          {renumbered[edge.source], renumbered[edge.target], std::move(edge.hops)});
  std::erase_if(cycles, [](const Cycle &cycle) { return cycle.edges.empty(); });
  return cycles;
}

std::vector<Cycle> remainder(const Cycle &cycle, const Step &step) {
  checkFit(cycle, step);
  switch (step.rule) {
  case Rule::SizeChange:
  case Rule::Relation:
    return {};
  case Rule::Refine:
    return cyclesIn(refine(cycle));
  case Rule::Split:
    return cyclesIn(split(cycle, step.measures));
  case Rule::Descent:
  case Rule::Prune:
    return cyclesIn(without(cycle, step.edges));
  case Rule::Rank: {
    Cycle rest = without(cycle, step.edges);
    for (Edge &edge : rest.edges)
      edge.hops.front().restrictions.push_back(
          {Restriction::NotFalling, step.measures[edge.source], step.measures[edge.target]});
    return cyclesIn(std::move(rest));
  }
  case Rule::Phase:
    break;
  }
  std::vector<Cycle> cycles = cyclesIn(without(cycle, step.edges));
  for (Edge &edge : cycles.emplace_back(cycle).edges)
    edge.hops.front().restrictions.push_back(
        {Restriction::Before, step.measures[edge.source].complement()});
  return cycles;
}

Transition transitionOf(Abstraction &abstraction, const Edge &edge) {
  const Body &body = abstraction.bodyOf(edge.hops.front().caller);
  const Call &call = body.calls.at(edge.hops.front().call);
  return {body.state, call.callee, call.trail};
}

Formula assumedOnEntry(Abstraction &abstraction, const State &state, const Claims &invariants) {
  return abstraction.logic.all({state.isMade, abstraction.precondition(state),
                                abstraction.hintsStop(state),
                                abstraction.holds(invariants, state)});
}

Formula assumedOnReturn(Abstraction &abstraction, const State &state) {
  logic::Context &logic = abstraction.logic;
  return logic.all({abstraction.precondition(state), state.hasReturned,
                    state.function->hints.postcondition ? abstraction.postcondition(state).stops
                                                        : logic.truth(true)});
}

Formula conditionOf(Abstraction &abstraction, const Edge &edge, const Claims &invariants) {
  logic::Context &logic = abstraction.logic;
  llvm::SmallVector<Formula, 8> parts;
  const Call *call = nullptr;
  for (const Hop &hop : edge.hops) {
    const Body &body = call ? abstraction.bodyFor(call->callee) : abstraction.bodyOf(hop.caller);
    call = abstraction.findCall(body, hop.call);
    if (!call)
      return logic.truth(false);
    parts.append({call->callee.isMade, abstraction.hintsStop(call->callee),
                  assumedOnEntry(abstraction, body.state, invariants)});
    for (const Restriction &restriction : hop.restrictions) {
      Sum before = abstraction.measure(restriction.before, body.state);
      Sum after = abstraction.measure(restriction.after, call->callee);
      parts.push_back(
          restriction.kind == Restriction::NotFalling
              ? logic.negate(falls(logic, before, after))
              : logic.atLeast(restriction.kind == Restriction::Before ? before : after, 0));
    }
  }
  return logic.all(parts);
}

} // namespace termcheck::kernel
