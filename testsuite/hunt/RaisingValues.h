// Inputs whose functions and suspensions raise an error. An error counts as an end, so they are
// total, and for a type such as `data O = Lim (Nat -> O)` they are the only total values.
#pragma once

#include "termcheck/Core/Value.h"

namespace termcheck::hunt {

/// Small lists of arguments for `function`, each with such a value in it. There are none if the
/// parameters have no place for one.
std::vector<core::Values> raisingArguments(const core::Function &function,
                                           core::TypeContext &types);

/// Whether any of the values has a function or a suspension in it.
bool holdsCode(llvm::ArrayRef<core::Value> values);

} // namespace termcheck::hunt
