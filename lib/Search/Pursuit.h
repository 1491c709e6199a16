// The search for a verdict on one goal: a proof or else a loop, whichever is cheaper to try next.
// It can be put aside before the costly tiers, and taken up again.
#pragma once

#include "Attempt.h"
#include "Loops/Loops.h"

namespace termcheck::search {

class Pursuit {
public:
  Pursuit(Prover::Shared &common, const Goal &pursued);

  /// Tries the cheap tiers and the search for a loop. Says whether they settle the goal.
  bool begin();
  /// Tries the other tiers if need be, and gives the kernel what was found. Throws Rejected.
  std::optional<Failure> finish();

private:
  void submitProof();
  Failure explainFailure();

  Prover::Shared &shared;
  Goal goal;
  Attempt attempt;
  std::optional<kernel::LoopProof> loop;
};

} // namespace termcheck::search
