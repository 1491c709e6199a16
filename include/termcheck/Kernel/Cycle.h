// A strongly connected graph of calls, in which an endless run is still to be ruled out.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"
#include "termcheck/Kernel/Proof.h"

namespace termcheck::kernel {

using abstraction::Abstraction;
using logic::Formula;
using logic::Sum;

/// What earlier steps let us assume of a call.
struct Restriction {
  enum Kind : uint8_t {
    Before,     ///< `before` is at least zero in the caller.
    After,      ///< `after` is at least zero in the callee.
    NotFalling, ///< The measure does not fall from at least zero, from `before` to `after`.
  } kind;
  Linear before = {}, after = {};
};

/// Call number `call` in the body of `caller`.
struct Hop {
  const core::Function *caller;
  unsigned call;
  std::vector<Restriction> restrictions = {};
};

/// The first hop is the call itself, and the others are the calls that follow it.
struct Edge {
  unsigned source, target;
  llvm::SmallVector<Hop, 1> hops;
};

struct Cycle {
  Functions nodes;
  std::vector<Edge> edges;
};

/// The cycles in a graph that need not be strongly connected, callees first.
std::vector<Cycle> cyclesIn(Cycle graph);

/// The cycles that are left once `step` holds. Throws Malformed if it does not fit `cycle`.
std::vector<Cycle> remainder(const Cycle &cycle, const Step &step);

/// An edge in terms of an abstraction.
struct Transition {
  const abstraction::State &before;
  const abstraction::State &after;
  const abstraction::Trail *trail;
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
