// Strict positivity. A datatype that can stand left of an arrow in itself can hold a function that
// takes it, and applying that can loop with no recursive definition in sight (Coquand and Paulin,
// "Inductively defined types", 1990).
#pragma once

#include "termcheck/Core/Type.h"

namespace termcheck::core {

/// Sets DataDecl::isStrictlyPositive of every datatype.
void findPositivity(TypeContext &types);

} // namespace termcheck::core
