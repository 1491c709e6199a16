// Proposes no step, but gives up early. If a function's call of itself cannot be proved on its own,
// no finer view of the whole SCC will help; and that call is the one to report.

#include "Method.h"
#include "Ranking/Synthesis.h"

#include "termcheck/Search/SccSearch.h"

namespace termcheck::search {

using namespace kernel;

static bool hasManyCalls(const Problem &problem) {
  return problem.scc.edges.size() > 2 && problem.isAsGiven();
}

static Proposal findHopelessCall(Problem &problem) {
  const std::vector<Edge> &edges = problem.scc.edges;
  // The call that ended the search for a measure is the likeliest.
  size_t first = problem.synthesis ? problem.synthesis->lastRefutedEdge() : 0;
  for (size_t i = 0; i < edges.size(); ++i) {
    const Edge &edge = edges[(first + i) % edges.size()];
    if (edge.source != edge.target)
      continue;
    Scc alone{{problem.scc.nodes[edge.source]}, {{0, 0, edge.hops}}};
    SccResult result = searchScc(problem.bench, alone, problem.invariants, problem.stage);
    // A call that happens to be in hand when the budget ends is not to blame.
    if (!result.isComplete)
      return {.hopeless = result.ranOutOfBudget ? problem.scc : alone};
  }
  return {};
}

const Method methods::hopelessCall{"hopeless-call", hasManyCalls, findHopelessCall};

} // namespace termcheck::search
