// Proofs, as plain data. The search makes them, a certificate stores them, and only the kernel says
// whether they hold.
#pragma once

#include "termcheck/Abstraction/Feature.h"
#include "termcheck/Core/Value.h"

#include <variant>

namespace termcheck::kernel {

using abstraction::Claims;
using abstraction::Linear;
using abstraction::Place;
using Functions = std::vector<const core::Function *>;

/// What earlier steps let us assume of a call.
struct Restriction {
  enum Kind : uint8_t {
    Before,     ///< `before` is at least zero in the caller.
    After,      ///< `after` is at least zero in the callee.
    NotFalling, ///< The measure does not fall from at least zero, from `before` to `after`.
  } kind;
  Linear before = {}, after = {};
  bool operator==(const Restriction &) const = default;
};

/// Call number `call` in the body of `caller`.
struct Hop {
  const core::Function *caller;
  unsigned call;
  std::vector<Restriction> restrictions = {};
  bool operator==(const Hop &) const = default;
};

/// The first hop is the call itself, and the others are the calls that follow it.
struct Edge {
  unsigned source, target;
  llvm::SmallVector<Hop, 1> hops;
  bool operator==(const Edge &) const = default;
};

/// A strongly connected component of the graph of calls, in which an endless run is still to be
/// ruled out.
struct Scc {
  Functions nodes;
  std::vector<Edge> edges;
  bool operator==(const Scc &) const = default;
};

/// Each rule shows that an endless run in a SCC would give one in a smaller or simpler
/// cycle. SccRules.cpp says why each is sound.
enum class Rule : uint8_t {
  Descent,    ///< One place in each node never grows, and shrinks on `edges`.
  SizeChange, ///< Some place shrinks for ever along every endless path.
  Prune,      ///< `edges` cannot be taken.
  Rank,       ///< The measure never grows, and on `edges` falls from at least zero.
  Phase,      ///< The measure never grows, and falls on `edges`, so in the end it may be negative.
  Refine,     ///< Calls become the nodes, and pairs of calls the edges.
  Split,      ///< Each node is split by whether its measure is at least zero.
  Relation,   ///< Every edge goes down in the relation of a `decreases … by` hint.
};

struct Step {
  Rule rule;
  std::vector<unsigned> edges = {};
  /// For each node.
  std::vector<Linear> measures = {};
  std::vector<llvm::SmallVector<Place, 1>> places = {};
};

/// Each step applies to the first SCC still open, and puts the SCCs that it leaves first.
using ProofSteps = std::vector<Step>;

struct SccProof {
  /// The SCC that the steps are about, numbered as they number it. If it is empty, they are about
  /// the SCC at the same position in the scope, numbered as the kernel does.
  Scc scc;
  ProofSteps steps;
};

/// The `claimed` facts hold of every call that meets its `requires` and returns.
struct FactsProof {
  Claims claimed;
  Claims facts; ///< Accepted earlier.
};

/// The roots are total on all arguments that meet their `requires`.
struct TotalityProof {
  Functions roots;
  Claims facts = {};
  /// Hold of every call that is made, starting from the roots.
  Claims invariants = {};
  /// One for each SCC among the procedures that the roots reach and that are not yet proved.
  std::vector<SccProof> sccs = {};
};

/// A run, with every choice in it made.
struct Witness {
  const core::Function *entry = nullptr;
  core::Values arguments = {};
  /// The way into the result along which suspensions are forced.
  abstraction::Path observed = {};
  std::vector<core::Value> chosenValues = {};
  std::vector<unsigned> chosenRules = {};
  uint64_t fuel = 0;
};

/// A set of calls that is never left.
struct RecurrentSet {
  /// The call that enters it: a frame of the stack when the witness's fuel is spent.
  size_t frame = 0;
  Claims facts = {};
  Claims invariants = {};
  Functions neverReturn = {};
};

/// The witness does not end: it needs a call during that very call, or else falls into the
/// recurrent set.
struct LoopProof {
  Witness witness;
  std::optional<RecurrentSet> recurrentSet = {};
};

using Proof = std::variant<FactsProof, TotalityProof, LoopProof>;

} // namespace termcheck::kernel
