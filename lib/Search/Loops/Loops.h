// The search for a run that never ends.
#pragma once

#include "Shared.h"

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::search {

class LoopSearch {
public:
  LoopSearch(Prover::Shared &common, const core::Function &function);

  /// Runs the function on small inputs, and waits for a call to repeat.
  std::optional<kernel::LoopProof> trySmallInputs();
  /// Tries larger inputs and those that the solver suggests, and looks for a trap in the long runs.
  std::optional<kernel::LoopProof> tryHarder();

private:
  std::optional<kernel::LoopProof> sample(unsigned firstSize, unsigned lastSize,
                                          unsigned triesPerSize);
  std::optional<kernel::LoopProof> run(core::Values arguments, uint64_t fuel);
  core::Outcome observe(core::Evaluator &evaluator, const core::Value &value, Path &path,
                        unsigned &forcesLeft);

  Prover::Shared &shared;
  const core::Function &entry;
  Sampler sampler;
  Budget budget;
  std::vector<core::Values> tried;
  std::vector<kernel::Witness> longRuns;
};

/// A trap that the witness, which runs out of fuel, has fallen into.
std::optional<kernel::Trap> findTrap(Prover::Shared &shared, const kernel::Witness &witness,
                                     Detail detail);

} // namespace termcheck::search
