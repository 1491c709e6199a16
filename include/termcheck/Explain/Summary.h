// Steps and side conditions in words.
#pragma once

#include "termcheck/Kernel/Condition.h"

namespace termcheck::explain {

/// "k - n falls"
std::string describeStep(kernel::Abstraction &abstraction, const kernel::Scc &scc,
                         const kernel::Step &step);

/// "n < k ⇒ k - n - 1 < k - n ∧ k - n ≥ 0"
std::string describeCondition(kernel::Abstraction &abstraction, const kernel::Condition &condition);

} // namespace termcheck::explain
