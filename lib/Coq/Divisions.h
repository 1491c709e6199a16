// Finds the divisions that may raise an error, so that the others need no `option` in Coq.
//
// The body is run with a divisor set to zero and all else unknown. A division that this run cannot
// reach is safe, as in `if b == 0 then a else gcd b (mod a b)`.
#pragma once

#include "termcheck/Core/Program.h"

#include "llvm/ADT/DenseSet.h"

namespace termcheck::coq {

using Divisions = llvm::DenseSet<const core::Expr *>;

void addUnsafeDivisions(const core::Function &function, Divisions &unsafe);

} // namespace termcheck::coq
