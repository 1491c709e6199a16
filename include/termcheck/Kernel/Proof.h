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
using core::Term;
using core::TermList;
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
  Order,      ///< A tuple of terms never grows in the lexicographic order, and falls on `edges`.
};

/// A number or a finite set, as terms in which variable i is parameter i of a function.
struct TermMeasure {
  const Term *term;
  /// For a set, the type of its members. They are those parts of the values `within` of which
  /// `term` holds, with the member as one more variable.
  const core::Type *member = nullptr;
  TermList within = {};
  bool operator==(const TermMeasure &) const = default;
};
using TermMeasures = std::vector<TermMeasure>;

/// Invariants as terms in a function's parameters.
using Assertions = std::map<const core::Function *, const Term *, abstraction::ById>;

struct Step {
  Rule rule;
  std::vector<unsigned> edges = {};
  /// For each node.
  std::vector<Linear> measures = {};
  std::vector<llvm::SmallVector<Place, 1>> places = {};
  std::vector<TermMeasures> tuples = {};
  /// With `tuples`, for each edge: terms in the caller's parameters. Where a set shrinks, one of
  /// them is a member that it loses.
  std::vector<TermList> lost = {};
  /// With `tuples`: what holds of every call that the roots of the proof lead to.
  Assertions assertions = {};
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
  /// Accepted earlier. A side condition needs no other proof if it is one of these.
  TermList theorems = {};
};

/// A theorem, with `values` for some of its variables. The solver finds values for the rest.
struct Use {
  const Term *statement;
  TermList values = {}; ///< By the index of the variable, or null.
  bool operator==(const Use &) const = default;
};

/// The `statement` holds for all values of its variables.
struct Theorem {
  const Term *statement;
  /// What makes one instance smaller than another. A Returns term stands for the run of its call,
  /// and a number for itself. Null if there is no induction.
  const Term *induction = nullptr;
  /// Accepted earlier, or else of the same proof: then only smaller instances are assumed.
  std::vector<Use> uses = {};
  TermList mentioned = {};  ///< More terms for the solver to start from.
  unsigned depth = 0;       ///< How far it may unfold recursive functions and chain theorems.
  bool isNonlinear = false; ///< Products of variables go to the solver as they are.
  unsigned seed = 0;        ///< For the solver's random choices.
};

/// The theorems hold, by one induction.
struct InductionProof {
  const core::Function *about; ///< For whose sake they were proved.
  std::vector<Theorem> theorems;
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

using Proof = std::variant<FactsProof, TotalityProof, LoopProof, InductionProof>;

} // namespace termcheck::kernel
