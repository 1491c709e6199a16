// Finds the regularities in a table of trials: short clauses over tests, and bounds on a number.
#pragma once

#include "Norms.h"

#include "termcheck/Search/Trial.h"

namespace termcheck::search {

using Rows = std::vector<Trial *>;

/// Those of `rows` in which `test` holds.
Rows rowsWhere(const Rows &rows, const Term *test);

/// The minimal clauses that hold in every row, of `target` or its negation and at most `longest` of
/// the `others` or theirs.
TermList clausesAbout(core::TermPool &terms, const Rows &rows, const Term *target, TermRange others,
                      unsigned longest);

struct BoundSearch {
  const Term *target;
  TermList arguments;
  TermList conditions = {}; ///< Under each, a tighter bound may hold.
  bool hasSums = true, hasExtremes = false;
  bool isNatural = true; ///< Then `target ≥ 0` is no news, and a longer sum is no smaller.
};

/// The tightest bounds of the target by sums, or the greatest or least, of some of the arguments.
TermList boundsOf(core::TermPool &terms, const Rows &rows, const BoundSearch &search);

} // namespace termcheck::search
