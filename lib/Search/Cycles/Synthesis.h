// Synthesis of linear measures by Farkas' lemma (Podelski and Rybalchenko, "A complete method for
// the synthesis of linear ranking functions", 2004). An edge's condition is never multiplied out:
// its convex cases are added one at a time, each when it breaks the current candidate.
#pragma once

#include "Gauges.h"
#include "Polyhedron.h"

#include "termcheck/Kernel/Cycle.h"

namespace termcheck::search {

enum class Progress : uint8_t {
  WholeEdge,  ///< A Rank step that removes an edge.
  PartOfEdge, ///< A Rank step that removes some case of an edge.
  Unbounded,  ///< A Phase step.
};

class Synthesis {
public:
  /// `gauges` has those of each node, and `conditions` that of each edge.
  Synthesis(Abstraction &owner, const kernel::Cycle &ranked, std::vector<Gauges> gauges,
            std::vector<Formula> conditions);

  /// A Phase step must use some feature that is not among `stale`.
  std::optional<kernel::Step> find(Progress progress, llvm::ArrayRef<Feature> stale = {});

private:
  class Encoding;
  struct EdgeData {
    Formula condition;
    /// The gauges of the source, then those of the target.
    std::vector<Sum> values = {};
    std::vector<Polyhedron> cases = {};
  };

  /// Adds a case of the edge in which `claim` fails, if there is one.
  logic::Answer refute(EdgeData &edge, Formula claim);

  Abstraction &abstraction;
  const kernel::Cycle &cycle;
  std::vector<Gauges> nodeGauges;
  std::vector<EdgeData> edges;
  bool hasCases = false;
};

} // namespace termcheck::search
