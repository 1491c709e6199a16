#include "termcheck/Kernel/Assumptions.h"

#include <llvm/ADT/SetVector.h>

namespace termcheck::kernel {

using core::Function;

AssumptionLedger::AssumptionLedger(const abstraction::Subject &checked) : graph(checked.graph) {
  for (const Function *function : checked.instances.functions)
    if (function->generic && function->generic->isAssumed)
      add(*function, {function->generic});
}

void AssumptionLedger::add(const Function &function, const Assumptions &more) {
  if (!more.empty())
    byComponent[graph[&function].component].insert(more.begin(), more.end());
}

Assumptions AssumptionLedger::under(llvm::ArrayRef<const Function *> functions) const {
  Assumptions found;
  if (byComponent.empty())
    return found;
  llvm::SetVector<unsigned> reached;
  for (const Function *function : functions)
    reached.insert(graph[function].component);
  for (size_t i = 0; i < reached.size(); ++i) {
    if (auto own = byComponent.find(reached[i]); own != byComponent.end())
      found.insert(own->second.begin(), own->second.end());
    const auto &dependencies = graph.components()[reached[i]].dependencies;
    reached.insert(dependencies.begin(), dependencies.end());
  }
  return found;
}

} // namespace termcheck::kernel
