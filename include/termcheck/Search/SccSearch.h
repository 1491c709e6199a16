// One stage's work on one SCC: apply the first method that finds a step, and do the same to each
// SCC that the step leaves. No step can spoil a later one, so there is no backtracking.
//
// For Ackermann's function, with the calls (m, n) → (m - 1, _) and (m, n) → (m, n - 1), `ranking`
// finds that m never grows and falls on the first. That leaves an SCC with only the second call,
// where it finds n. The steps together are a lexicographic measure.
#pragma once

#include "termcheck/Search/Strategy.h"
#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

struct SccResult {
  /// After a failure, these are the steps that removed calls before the stage got stuck. They still
  /// hold, and the next stage starts from the first SCC that they leave.
  kernel::ProofSteps steps = {};
  bool isComplete = false;
  /// A part of that SCC, mostly one call, that the stage cannot prove even on its own.
  std::optional<kernel::Scc> hopeless = {};
  bool ranOutOfBudget = false;
  Workbench::Consulted consulted = {};
  uint64_t work = 0;
};

/// Throws Malformed if the SCC's hints do not fit together.
SccResult searchScc(Workbench &bench, const kernel::Scc &scc, const Claims &invariants,
                    const Stage &stage);

} // namespace termcheck::search
