// The search for a run that never ends. Running long proves nothing, so it looks for one of two
// things.
//
// A call that is needed during that very call: `quotient 0 0` calls `quotient 0 0`. It runs the
// goal on small random inputs, and on inputs that the solver finds to steer it into its calls
// (Inputs.h).
//
// Or a recurrent set (Gupta, Henzinger, Majumdar, Rybalchenko and Xu, "Proving non-termination",
// 2008): `factorial (-1)` never repeats a call, but each call with n < 0 leads to another. Such a
// set is inferred as invariants are, from the calls of a run that is out of fuel.
#pragma once

#include "termcheck/Search/Workbench.h"

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::search {

class LoopSearch {
public:
  LoopSearch(SearchContext &shared, const core::Function &function);

  /// Runs the function on small inputs, and waits for a call to repeat.
  std::optional<kernel::LoopProof> trySmallInputs();
  /// Tries larger inputs and those that the solver suggests, and looks for a recurrent set in the
  /// long runs.
  std::optional<kernel::LoopProof> tryHarder();

private:
  std::optional<kernel::LoopProof> sample(unsigned firstSize, unsigned lastSize,
                                          unsigned triesPerSize);
  std::optional<kernel::LoopProof> run(core::Values arguments, uint64_t fuel);
  /// Drops a loop that a lazy program may not enter.
  std::optional<kernel::LoopProof> confirm(kernel::LoopProof proof);
  core::Outcome observe(core::Evaluator &evaluator, const core::Value &value, Path &path,
                        unsigned &forcesLeft);

  SearchContext &context;
  const core::Function &entry;
  Sampler sampler;
  Budget budget;
  std::vector<core::Values> tried;
  std::vector<kernel::Witness> longRuns;
};

/// A recurrent set that the witness, which runs out of fuel, has fallen into.
std::optional<kernel::RecurrentSet>
findRecurrentSet(SearchContext &context, const kernel::Witness &witness, const Domain &domain);

} // namespace termcheck::search
