#include "termcheck/Kernel/Scc.h"

#include "termcheck/Basic/Graph.h"

namespace termcheck::kernel {

using namespace abstraction;

namespace {

constexpr size_t maxEdges = 1 << 16;

/// Every endless path of calls is an endless path of pairs of calls (Manolios and Vroon,
/// "Termination analysis with calling context graphs", 2006).
Scc refine(const Scc &scc) {
  Scc refined;
  for (unsigned first = 0; first < scc.edges.size(); ++first) {
    const Edge &edge = scc.edges[first];
    refined.nodes.push_back(scc.nodes[edge.source]);
    for (unsigned second = 0; second < scc.edges.size(); ++second) {
      if (scc.edges[second].source != edge.target)
        continue;
      if (refined.edges.size() == maxEdges)
        throw Malformed("a refined cycle is too large");
      Edge &pair = refined.edges.emplace_back(Edge{first, second, {edge.hops.front()}});
      llvm::append_range(pair.hops, scc.edges[second].hops);
      // What `edge` says of the calls after it is about the first calls of the second edge.
      for (size_t i = 1; i < edge.hops.size(); ++i)
        llvm::append_range(pair.hops[i].restrictions, edge.hops[i].restrictions);
    }
  }
  return refined;
}

/// At each call, a measure is either at least zero or not.
Scc split(const Scc &scc, llvm::ArrayRef<Linear> measures) {
  Scc halves;
  for (const core::Function *node : scc.nodes)
    halves.nodes.insert(halves.nodes.end(), 2, node);
  auto sides = [&](unsigned node) { return measures[node].terms.empty() ? 1U : 2U; };
  for (const Edge &edge : scc.edges)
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

Scc without(const Scc &scc, llvm::ArrayRef<unsigned> removed) {
  Scc rest{scc.nodes, {}};
  for (unsigned i = 0; i < scc.edges.size(); ++i)
    if (!std::binary_search(removed.begin(), removed.end(), i))
      rest.edges.push_back(scc.edges[i]);
  return rest;
}

void checkFit(const Scc &scc, const Step &step) {
  bool hasMeasures =
      step.rule == Rule::Rank || step.rule == Rule::Phase || step.rule == Rule::Split;
  bool hasPlaces = step.rule == Rule::Descent || step.rule == Rule::SizeChange;
  bool hasTerms = step.rule == Rule::Order;
  auto isNotSingle = [](const auto &places) { return places.size() != 1; };
  if (step.measures.size() != (hasMeasures ? scc.nodes.size() : 0) ||
      step.tuples.size() != (hasTerms ? scc.nodes.size() : 0) ||
      step.lost.size() != (hasTerms ? scc.edges.size() : 0) ||
      step.places.size() != (hasPlaces ? scc.nodes.size() : 0) ||
      (step.rule == Rule::Descent && llvm::any_of(step.places, isNotSingle)) ||
      !llvm::is_sorted(step.edges) ||
      (!step.edges.empty() && step.edges.back() >= scc.edges.size()) || scc.edges.size() > maxEdges)
    throw Malformed("a step does not fit its cycle of calls");
  // A measure is a function of the call, and the call of an endless run has no result.
  for (const Linear &measure : step.measures)
    for (const Linear::Term &term : measure.terms)
      if (readsResult(term.feature))
        throw Malformed("a measure reads a result");
}

} // namespace

std::vector<Scc> sccsIn(Scc graph) {
  if (graph.edges.empty())
    return {};
  std::vector<Successors> successors(graph.nodes.size());
  for (const Edge &edge : graph.edges)
    successors[edge.source].push_back(edge.target);
  Components components = findComponents(successors);
  std::vector<Scc> sccs(components.members.size());
  std::vector<unsigned> renumbered(graph.nodes.size());
  for (unsigned node = 0; node < graph.nodes.size(); ++node) {
    Functions &nodes = sccs[components.componentOf[node]].nodes;
    renumbered[node] = nodes.size();
    nodes.push_back(graph.nodes[node]);
  }
  for (Edge &edge : graph.edges)
    if (unsigned index = components.componentOf[edge.source];
        index == components.componentOf[edge.target])
      sccs[index].edges.push_back(
          {renumbered[edge.source], renumbered[edge.target], std::move(edge.hops)});
  std::erase_if(sccs, [](const Scc &scc) { return scc.edges.empty(); });
  return sccs;
}

Scc inOrderOf(const Scc &derived, const Scc &named) {
  llvm::SmallDenseMap<const core::Function *, unsigned> nodes;
  for (const core::Function *node : named.nodes)
    nodes.try_emplace(node, nodes.size());
  llvm::SmallDenseMap<std::pair<const core::Function *, unsigned>, unsigned> edges;
  for (const Edge &edge : named.edges)
    edges.try_emplace({edge.hops.front().caller, edge.hops.front().call}, edges.size());
  auto placeOf = [](const auto &places, const auto &key, size_t count) {
    auto found = places.find(key);
    if (found == places.end() || places.size() != count)
      throw Malformed("the proof is not of this program's cycles of calls");
    return found->second;
  };
  // Only the order comes from `named`. Distinct keys have distinct places, so each is filled once.
  Scc ordered = derived;
  for (const core::Function *node : derived.nodes)
    ordered.nodes[placeOf(nodes, node, derived.nodes.size())] = node;
  for (const Edge &edge : derived.edges) {
    std::pair call(edge.hops.front().caller, edge.hops.front().call);
    ordered.edges[placeOf(edges, call, derived.edges.size())] = {
        nodes.lookup(derived.nodes[edge.source]), nodes.lookup(derived.nodes[edge.target]),
        edge.hops};
  }
  return ordered;
}

std::vector<Scc> remainder(const Scc &scc, const Step &step) {
  checkFit(scc, step);
  switch (step.rule) {
  case Rule::SizeChange:
  case Rule::Relation:
    return {};
  case Rule::Refine:
    return sccsIn(refine(scc));
  case Rule::Split:
    return sccsIn(split(scc, step.measures));
  case Rule::Descent:
  case Rule::Prune:
  case Rule::Order:
    return sccsIn(without(scc, step.edges));
  case Rule::Rank: {
    Scc rest = without(scc, step.edges);
    for (Edge &edge : rest.edges)
      edge.hops.front().restrictions.push_back(
          {Restriction::NotFalling, step.measures[edge.source], step.measures[edge.target]});
    return sccsIn(std::move(rest));
  }
  case Rule::Phase:
    break;
  }
  std::vector<Scc> sccs = sccsIn(without(scc, step.edges));
  for (Edge &edge : sccs.emplace_back(scc).edges)
    edge.hops.front().restrictions.push_back(
        {Restriction::Before, step.measures[edge.source].complement()});
  return sccs;
}

Transition transitionOf(Abstraction &abstraction, const Edge &edge) {
  const Body &body = abstraction.bodyOf(edge.hops.front().caller);
  const Call &call = body.calls.at(edge.hops.front().call);
  return {body.state, call.callee, call.inlining};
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
