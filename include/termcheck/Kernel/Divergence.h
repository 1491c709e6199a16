// What it takes to show that a run never ends. Running long is not a proof.
#pragma once

#include "termcheck/Core/Evaluator.h"
#include "termcheck/Kernel/Condition.h"

namespace termcheck::kernel {

/// The run of a witness, on the exact semantics, kept for inspection.
class Replay {
public:
  /// Throws Malformed unless the arguments are total values that meet the entry's `requires`.
  Replay(const Witness &witness, core::TypeContext &types);

  core::Evaluator evaluator;
  core::Outcome outcome;

private:
  size_t valuesUsed = 0, rulesUsed = 0;
};

/// Whether lazy evaluation enters the loop that `replay` has shown in the strict reading of a lazy
/// program. LazyLoop.cpp says why this is sound.
bool loopsLazily(const abstraction::Subject &subject, const LoopProof &proof, const Replay &replay);

/// The procedures, from `start` on, through which a run could leave a recurrent set.
Functions scopeOfRecurrentSet(Abstraction &abstraction, const core::Function *start,
                              const Functions &neverReturn);

/// That no call in the body of `function` to one of `neverReturn` returns.
Formula noneReturns(Abstraction &abstraction, const core::Function *function,
                    const Functions &neverReturn);

/// The conditions under which `start` on `arguments` never ends. The abstraction must take no
/// function to be total, since a hint may well return from a call outside the recurrent set.
std::vector<Condition> conditionsOf(Abstraction &abstraction, const RecurrentSet &recurrentSet,
                                    const core::Function *start,
                                    llvm::ArrayRef<core::Value> arguments);

} // namespace termcheck::kernel
