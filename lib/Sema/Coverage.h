// Warnings about clauses: those that are missing, unreachable or misread.
#pragma once

#include "TypeChecker.h"

namespace termcheck::sema {

/// The match must be well typed. The problem is NP-hard, so a match whose check outgrows a budget
/// in proportion to its size gets no warnings.
void checkCoverage(const Match &match, Diagnostics &diagnostics);

} // namespace termcheck::sema
