// Proposes measures made of terms, and keeps those that fall on sample runs.
//
// A *family* is one kind of measure, with some candidates for each function of the SCC:
//     numbers     an argument; the gap in a comparison; the distance to a multiple
//     a norm      of one argument, or of all together (Norms.h)
//     a set       the parts of some arguments, or those of them that are not yet in another
// For a search through a graph, the vertices in the graph or the queue that are not in `seen` never
// get more, and get fewer when one is visited.
#pragma once

#include "Transitions.h"

namespace termcheck::search {

/// Steps whose tuples grow in no sampled transition, and fall in all those of some edge. The most
/// promising come first.
std::vector<kernel::Step> proposeOrders(SampledScc &scc, Budget &budget);

/// Terms that hold in all sampled states of `node`, and not of any arguments at all.
TermList proposeAssertions(SampledScc &scc, unsigned node, Budget &budget);

} // namespace termcheck::search
