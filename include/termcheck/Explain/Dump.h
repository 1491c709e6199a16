// The abstraction of a program as text, for `--dump=clauses`.
#pragma once

#include "termcheck/Abstraction/Subject.h"

namespace termcheck::explain {

/// Each procedure's calls and return, with their conditions.
std::string dumpClauses(const abstraction::Subject &subject);

} // namespace termcheck::explain
