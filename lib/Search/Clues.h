// What a function's own text suggests trying: its guards and its constants.
#pragma once

#include "Gauges.h"

namespace termcheck::search {

/// The comparisons in the body of `function` that speak only of these gauges of its arguments.
std::vector<Linear> guardsOf(Abstraction &abstraction, const core::Function *function,
                             const Gauges &gauges);

/// The integer literals in `functions` and in what is unfolded in them, smallest first.
std::vector<BigInt> constantsOf(const Subject &subject,
                                llvm::ArrayRef<const core::Function *> functions);

} // namespace termcheck::search
