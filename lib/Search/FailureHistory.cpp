#include "FailureHistory.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::search {

void FailureHistory::record(const core::Function &goal, const kernel::Scc &stuck, uint64_t work) {
  // A goal inside the SCC has had no invariants to help it, so its failure says little.
  if (unsigned inner = graph[stuck.nodes.front()].component; inner != graph[&goal].component) {
    uint64_t &most = failures[graph[&goal].component][inner];
    most = std::max(most, work);
  }
}

uint64_t FailureHistory::spentBelow(const core::Function &goal, const kernel::Scc &scc) const {
  uint64_t most = 0;
  llvm::SmallSetVector<const core::Function *, 16> reached;
  reached.insert(&goal);
  for (size_t i = 0; i < reached.size(); ++i) {
    unsigned component = graph[reached[i]].component;
    if (auto found = failures[component].find(graph[scc.nodes.front()].component);
        component != graph[&goal].component && found != failures[component].end()) {
      most = std::max(most, found->second);
      continue;
    }
    for (const core::Function *callee : graph[reached[i]].callees)
      if (!kernel.isTotal(callee))
        reached.insert(callee);
  }
  return most;
}

} // namespace termcheck::search
