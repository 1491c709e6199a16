// What a proof step leaves of an SCC, and what holds along its edges.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"
#include "termcheck/Kernel/Proof.h"

namespace termcheck::kernel {

using abstraction::Abstraction;
using logic::Formula;
using logic::Sum;

/// The SCCs in a graph that need not be strongly connected, callees first.
std::vector<Scc> sccsIn(Scc graph);

/// `derived`, with its nodes and edges in the order that they have in `named`. Throws Malformed
/// unless the two are the same graph.
Scc inOrderOf(const Scc &derived, const Scc &named);

/// The SCCs that are left once `step` holds. Throws Malformed if it does not fit `scc`.
std::vector<Scc> remainder(const Scc &scc, const Step &step);

/// An edge in terms of an abstraction.
struct Transition {
  const abstraction::State &before;
  const abstraction::State &after;
  const abstraction::InliningContext *inlining;
};

Transition transitionOf(Abstraction &abstraction, const Edge &edge);

/// What holds whenever the edge is taken.
Formula conditionOf(Abstraction &abstraction, const Edge &edge, const Claims &invariants);

/// What holds of a call on entry: its invariants and its `requires`.
Formula assumedOnEntry(Abstraction &abstraction, const abstraction::State &state,
                       const Claims &invariants);

/// What holds of a call that meets its `requires` and has returned.
Formula assumedOnReturn(Abstraction &abstraction, const abstraction::State &state);

inline Formula falls(logic::Context &logic, const Sum &before, const Sum &after) {
  return logic.all({logic.above(before, after), logic.atLeast(before, 0)});
}

/// Below zero, all values of a measure count as the same.
inline Formula doesNotGrow(logic::Context &logic, const Sum &before, const Sum &after) {
  return logic.any({logic.atLeast(before, after), logic.above(0, after)});
}

} // namespace termcheck::kernel
