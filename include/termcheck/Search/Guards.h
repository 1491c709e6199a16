// What a function's own text suggests trying: its guards and its constants.
#pragma once

#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

/// The comparisons in the body of `function` that speak only of these features of its arguments.
std::vector<Linear> guardsOf(Abstraction &abstraction, const core::Function *function,
                             const Candidates &candidates);

/// The absolute values of the first few literals in `functions` and in what is unfolded in them,
/// smallest first. They are those of the number types, or else those of Char.
std::vector<BigInt> constantsOf(const Subject &subject,
                                llvm::ArrayRef<const core::Function *> functions,
                                bool wantsCharacters = false);

} // namespace termcheck::search
