// Writes the sorts of SMT-LIB, and the values of its theories, as terms that a solver accepts.
#pragma once

#include "termcheck/Core/Value.h"

namespace termcheck::core {

/// A sort parameter is written as Int, since that is what its values are written as.
std::string smtLibSort(const Type *type);

/// The constructor's name, in `(as NAME SORT)` if its fields do not determine the sort.
std::string smtLibConstructor(const Type *type, unsigned tag);

/// Nothing unless `type` has one of the forms that stand for a sort of SMT-LIB.
std::optional<std::string> smtLibTheoryValue(const Object &value, const Type *type);

} // namespace termcheck::core
