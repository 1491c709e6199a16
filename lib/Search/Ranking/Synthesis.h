// Finds a linear measure for an SCC (Podelski and Rybalchenko, "A complete method for the synthesis
// of linear ranking functions", 2004), guided by counterexamples.
//
// The problem. Given a template m(x) = u₁x₁ + … + uₙxₙ + u₀ for each node, find the unknowns u such
// that on every edge m(x) ≥ m(x′), and on some edge also m(x) ≥ m(x′) + 1 and m(x) ≥ 0.
//
// The idea. Suppose that an edge's condition is a polyhedron, b₁ ≥ 0 ∧ … ∧ bₖ ≥ 0. By Farkas' lemma
// it implies e ≥ 0 exactly when
//     e = λ₁b₁ + … + λₖbₖ + c     for some λᵢ ≥ 0 and c ≥ 0.
// Comparing the factors of each variable on both sides gives linear equations in u and λ. So all
// the requirements together are one linear program.
//
// A condition with branches is a union of polyhedra, perhaps exponentially many, so it is never
// multiplied out. A first try uses only what each condition states outside its branches. After
// that, the program starts with one case of each edge and proposes a candidate. The solver tests it
// on the real conditions, and where it fails, the case around the counterexample joins the program
// (Polyhedron.h). In an SCC with many edges, the edges themselves join only in that way.
//
// An example: f i n = if i < n then f (i + 1) n else 0
//     the polyhedron     n - i - 1 ≥ 0
//     the template       m = ui + vn + w
//     it falls           m(x) - m(x′) = -u, so -u ≥ 1
//     it is bounded      ui + vn + w = λ(n - i - 1) + c, so u = -λ, v = λ and w ≥ -λ
// With λ = 1 and w = 0, the measure is n - i.
#pragma once

#include "MeasureTemplate.h"
#include "Polyhedron.h"

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

struct RankingGoal {
  /// It must fall on all of some edge. Otherwise some case of an edge is enough.
  bool needsWholeEdge = true;
  /// It must be at least zero where it falls, as in a Rank step. Otherwise it may fall without end,
  /// and the step is a Phase: what is left is proved for when the measure is negative.
  bool needsLowerBound = true;
  /// If there are any, the measure must use some other feature too.
  std::vector<Feature> usedFeatures = {};
};

class RankingSynthesis {
public:
  /// `conditions` has that of each edge.
  RankingSynthesis(Workbench &owner, const kernel::Scc &ranked, llvm::ArrayRef<Formula> conditions,
                   MeasureTemplate measures);

  /// The cases that one call finds are kept for the next.
  std::optional<kernel::Step> find(const RankingGoal &goal);
  unsigned lastRefutedEdge() const { return last ? last->edge : 0; }

private:
  class Encoding;
  class Search;
  struct EdgeData {
    Formula condition;
    /// The value of each term of the source's template, and then of the target's.
    std::vector<Sum> values = {};
    /// Those in the linear program.
    std::vector<Polyhedron> cases = {};
  };

  llvm::ArrayRef<Sum> valuesOn(unsigned edge);
  /// Adds a case of the edge in which `claim` fails, if there is one.
  logic::Answer refute(unsigned edge, Formula claim, const Linear *measure = nullptr);
  /// Gives a first case to `count` more edges on which a measure could fall. Says whether any were
  /// left.
  bool admitEdges(size_t count);

  Workbench &bench;
  Abstraction &abstraction;
  const kernel::Scc &scc;
  MeasureTemplate shape;
  std::vector<EdgeData> edges;
  bool isLazy;
  bool isStarted = false;
  unsigned nextToAdmit = 0;
  std::optional<Counterexample> last;
};

} // namespace termcheck::search
