// The size-change principle (Lee, Jones and Ben-Amram, "The size-change principle for program
// termination", 2001): an SCC has no endless run if along every endless path some value would
// shrink for ever.
#pragma once

#include "termcheck/Kernel/Scc.h"

namespace termcheck::kernel {

constexpr size_t maxSizeChangePlaces = 64;

/// False also when the closure grows too large to finish.
bool satisfiesSizeChange(Abstraction &abstraction, const Scc &scc,
                         llvm::ArrayRef<llvm::SmallVector<Place, 1>> places);

} // namespace termcheck::kernel
