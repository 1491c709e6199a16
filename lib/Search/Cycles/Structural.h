// Finding steps that need no solver.
#pragma once

#include "termcheck/Kernel/Cycle.h"

namespace termcheck::search {

/// A Descent step if there is one, or else a SizeChange step if the principle holds.
std::optional<kernel::Step> findStructuralStep(abstraction::Abstraction &abstraction,
                                               const kernel::Cycle &cycle);

} // namespace termcheck::search
