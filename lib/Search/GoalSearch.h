// The search for a verdict on one goal: a proof or else a loop, whichever the strategy has next. It
// can be put aside before the costly stages, and taken up again.
#pragma once

#include "Loops/Loops.h"
#include "TotalitySearch.h"

#include "termcheck/Search/Prover.h"

namespace termcheck::search {

class GoalSearch {
public:
  /// `vainSearches` counts the thorough searches for a loop that have failed in the goal's
  /// component.
  GoalSearch(SearchContext &shared, const Goal &wanted, FailureHistory &failures,
             size_t &vainSearches);

  /// Says whether the goal is settled, and then has told `observer` how. Throws Rejected.
  bool run(Observer &observer, bool isHurried);

private:
  void seekLoop(Stage::Before how);
  void submitProof(Observer &observer);
  void reportFailure(Observer &observer);

  SearchContext &context;
  Goal goal;
  FailureHistory &history;
  size_t &vainLoopSearches;
  TotalitySearch totality;
  std::optional<LoopSearch> loops;
  std::optional<kernel::LoopProof> loop;
  const Stage *stage = strategy().begin();
  bool isResuming = false;
};

} // namespace termcheck::search
