// Which `assume`d functions each function and theorem rests on.
#pragma once

#include "termcheck/Abstraction/Subject.h"
#include "termcheck/Kernel/Proof.h"

#include <set>

namespace termcheck::kernel {

/// Generic functions, so that all instances of one count once.
using Assumptions = std::set<const core::Function *, abstraction::ById>;

/// Kept for each component of the call graph: a function rests on all that those it leads to do.
class AssumptionLedger {
public:
  explicit AssumptionLedger(const abstraction::Subject &checked);

  void add(const core::Function &function, const Assumptions &more);
  Assumptions under(llvm::ArrayRef<const core::Function *> functions) const;

private:
  const abstraction::CallGraph &graph;
  std::map<unsigned, Assumptions> byComponent;
};

} // namespace termcheck::kernel
