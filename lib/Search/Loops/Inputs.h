// Inputs that steer a function into its recursive calls, found by the solver.
#pragma once

#include "termcheck/Search/Workbench.h"

#include "termcheck/Search/Sampler.h"

namespace termcheck::search {

/// Arguments for `entry` under which, as far as the abstraction can tell, a call repeats or a few
/// calls are made in a row. They are only candidates.
std::vector<core::Values> solveForInputs(SearchContext &context, const core::Function &entry);

} // namespace termcheck::search
