// Why each recursive function ends, in one line, taken down while the kernel checks the proof.
#pragma once

#include "termcheck/Kernel/Kernel.h"

namespace termcheck::explain {

/// For each SCC, the function in it that the user knows best, and a reason such as "k - n falls,
/// given what f returns".
using Reasons = std::vector<std::pair<const core::Function *, std::string>>;

/// Listens to the check of one proof.
class ReasonWriter : public kernel::Kernel::Listener {
public:
  void stepHolds(kernel::Abstraction &abstraction, const kernel::Scc &scc,
                 const kernel::Step &step) override;
  void conditionHolds(kernel::Abstraction &, const kernel::Condition &) override {}
  void sccHolds(kernel::Abstraction &abstraction, const kernel::Scc &scc) override;

  Reasons reasons;

private:
  // Of the current SCC.
  std::vector<std::string> phrases;
  bool joinsCalls = false, usesCases = false, dropsCalls = false, spansFunctions = false;
  size_t firstFactUsed = 0;
};

} // namespace termcheck::explain
