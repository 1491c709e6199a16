// Makes a proof readable by dropping the claims that it does not need.
#pragma once

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

/// The kernel accepts the result whenever it accepts `proof`.
void trim(SearchContext &context, kernel::TotalityProof &proof);
void trim(SearchContext &context, kernel::LoopProof &proof);

} // namespace termcheck::search
