// Takes each call together with the next (Manolios and Vroon, "Termination analysis with calling
// context graphs", 2006). The calls become the nodes, so each can have a measure of its own, and a
// guard of the next call is known in this one. In
//     f n | n > 0 = f (n - 1) | n < 0 = f (n + 1) | otherwise = 0
// no one linear measure falls. But neither call can follow the other, and n and -n serve for each
// alone. The price is that the number of edges is squared.

#include "Method.h"

namespace termcheck::search {

using namespace kernel;

static size_t pairsIn(const Scc &scc) {
  std::vector<size_t> leaving(scc.nodes.size());
  for (const Edge &edge : scc.edges)
    ++leaving[edge.source];
  size_t pairs = 0;
  for (const Edge &edge : scc.edges)
    pairs += leaving[edge.target];
  return pairs;
}

static bool isFirstWithin(const Problem &problem, const Limit &edges) {
  return problem.timesUsed(Rule::Refine) == 0 &&
         problem.bench.context.allows(pairsIn(problem.scc), edges);
}

static bool isSmall(const Problem &problem) {
  return isFirstWithin(problem, limits.maxContextEdges);
}

static bool isAffordable(const Problem &problem) {
  return isFirstWithin(problem, limits.maxDeepContextEdges);
}

/// Each further refinement makes every condition longer, so it is allowed half as many edges.
static bool mayGoDeeper(const Problem &problem) {
  size_t depth = problem.timesUsed(Rule::Refine) + 1;
  const SearchContext &context = problem.bench.context;
  return context.allows(depth, limits.maxRefinements) &&
         context.allows(pairsIn(problem.scc) << depth, limits.maxDeepContextEdges);
}

static Proposal refine(Problem &) { return {Step{Rule::Refine}}; }

const Method methods::callingContexts{"calling-contexts", isSmall, refine};
const Method methods::wideCallingContexts{"calling-contexts", isAffordable, refine};
const Method methods::deeperCallingContexts{"deeper-contexts", mayGoDeeper, refine};

} // namespace termcheck::search
