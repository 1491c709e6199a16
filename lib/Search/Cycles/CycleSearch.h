// The strategy for one cycle of calls: cheapest rule first, and when none applies, a finer view of
// the cycle. No step can spoil a later one, so it never backtracks.
#pragma once

#include "Gauges.h"

#include "termcheck/Kernel/Condition.h"

namespace termcheck::search {

enum class Reach : uint8_t {
  Structure, ///< No solver.
  Measures,  ///< Linear measures.
  Contexts,  ///< Also calling contexts.
  Cases,     ///< Also case splits and phases.
};

struct CycleResult {
  std::optional<kernel::Argument> argument = {};
  /// With an argument: why the cycle ends, in a few words.
  std::string summary = {};
  /// Without one: the part of the cycle that no step could simplify.
  std::optional<kernel::Cycle> stuck = {};
  bool ranOutOfBudget = false;
};

CycleResult searchCycle(Abstraction &abstraction, const kernel::Cycle &cycle,
                        const Claims &invariants, Detail detail, Reach reach);

/// Reads all that a search of the cycle could, so that the abstraction knows which results matter.
void inspectCycle(Abstraction &abstraction, const kernel::Cycle &cycle, const Claims &invariants,
                  Detail detail);

} // namespace termcheck::search
