#include "termcheck/Kernel/SizeChange.h"

#include <bit>

namespace termcheck::kernel {

using namespace abstraction;

namespace {

/// The closure can be exponential.
constexpr size_t maxGraphs = 1500;

/// The places after a path of calls that are not larger than one place before it, as bits.
struct Arcs {
  uint64_t weak = 0;
  uint64_t strict = 0; ///< A subset of `weak`.
  bool operator==(const Arcs &) const = default;
};

struct Graph {
  unsigned source, target;
  llvm::SmallVector<Arcs, 4> arcs;

  Graph then(const Graph &next) const {
    Graph composed{source, next.target, {}};
    for (Arcs own : arcs) {
      Arcs &joined = composed.arcs.emplace_back();
      for (uint64_t rest = own.weak; rest; rest &= rest - 1) {
        int middle = std::countr_zero(rest);
        Arcs onward = next.arcs[middle];
        joined.weak |= onward.weak;
        joined.strict |= (own.strict >> middle & 1) ? onward.weak : onward.strict;
      }
    }
    return composed;
  }

  bool saysNoMoreThan(const Graph &other) const {
    return llvm::all_of_zip(arcs, other.arcs, [](Arcs own, Arcs theirs) {
      return !(own.weak & ~theirs.weak) && !(own.strict & ~theirs.strict);
    });
  }

  /// Whether repeating this path makes some value shrink for ever. Asking it of every graph, and
  /// not only of the idempotent ones, is what allows subsumed graphs to be dropped (Fogarty and
  /// Vardi, "Büchi complementation and size-change termination", 2009).
  bool descendsWhenRepeated() const {
    Graph power = *this;
    for (size_t length = 0; length < arcs.size(); ++length, power = power.then(*this))
      for (size_t place = 0; place < arcs.size(); ++place)
        if (power.arcs[place].strict >> place & 1)
          return true;
    return false;
  }
};

Graph graphOf(Abstraction &abstraction, const Edge &edge, llvm::ArrayRef<Place> before,
              llvm::ArrayRef<Place> after) {
  if (before.size() > maxSizeChangePlaces || after.size() > maxSizeChangePlaces)
    throw Malformed("a size-change graph has too many places");
  Transition transition = transitionOf(abstraction, edge);
  Graph graph{edge.source, edge.target, {}};
  for (const Place &earlier : before) {
    Arcs &arcs = graph.arcs.emplace_back();
    for (size_t i = 0; i < after.size(); ++i) {
      Order order = abstraction.compare(after[i], transition.after, earlier, transition.before);
      arcs.weak |= uint64_t{order != Order::Unknown} << i;
      arcs.strict |= uint64_t{order == Order::Smaller} << i;
    }
  }
  return graph;
}

} // namespace

bool satisfiesSizeChange(Abstraction &abstraction, const Scc &scc,
                         llvm::ArrayRef<llvm::SmallVector<Place, 1>> places) {
  std::vector<std::vector<Graph>> leaving(scc.nodes.size());
  std::deque<Graph> pending;
  for (const Edge &edge : scc.edges) {
    pending.push_back(graphOf(abstraction, edge, places[edge.source], places[edge.target]));
    leaving[edge.source].push_back(pending.back());
  }
  std::map<std::pair<unsigned, unsigned>, std::vector<Graph>> closure;
  for (size_t count = 0; !pending.empty(); pending.pop_front()) {
    abstraction.session.budget.spend();
    const Graph &graph = pending.front();
    std::vector<Graph> &known = closure[{graph.source, graph.target}];
    if (llvm::any_of(known, [&](const Graph &other) { return other.saysNoMoreThan(graph); }))
      continue;
    if (++count > maxGraphs || (graph.source == graph.target && !graph.descendsWhenRepeated()))
      return false;
    known.push_back(graph);
    for (const Graph &next : leaving[graph.target])
      pending.push_back(graph.then(next));
  }
  return true;
}

} // namespace termcheck::kernel
