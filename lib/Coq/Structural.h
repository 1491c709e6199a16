// Finds the recursion that Coq's own `Fixpoint` accepts.
#pragma once

#include "Uses.h"

namespace termcheck::coq {

/// A parameter of which each call of `function` by itself, even in a lambda, passes a proper part.
std::optional<unsigned> structuralParameter(const Function &function, const Uses &uses);

} // namespace termcheck::coq
