// What failed goals have spent on each SCC. A caller may pass where its callee fails, thanks to
// invariants, so it has to try the SCC again. But if the SCC is hard, each definition above it
// would repeat all the costly stages in vain; so a goal starts from what those below it have spent.
#pragma once

#include "termcheck/Abstraction/Subject.h"
#include "termcheck/Kernel/Kernel.h"

namespace termcheck::search {

/// A component is written only by the thread that works on it, and read only by those above it.
class FailureHistory {
public:
  FailureHistory(const abstraction::Subject &checked, const kernel::Kernel &checker)
      : graph(checked.graph), kernel(checker), failures(graph.components().size()) {}

  /// `work` includes what the goal started from.
  void record(const core::Function &goal, const kernel::Scc &stuck, uint64_t work);
  /// The most that a goal between this one and the SCC has spent on it.
  uint64_t spentBelow(const core::Function &goal, const kernel::Scc &scc) const;

private:
  const abstraction::CallGraph &graph;
  const kernel::Kernel &kernel;
  /// By the component of the goal, and then by that of the SCC.
  std::vector<std::map<unsigned, uint64_t>> failures;
};

} // namespace termcheck::search
