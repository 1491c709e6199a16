// Turns a failed search, or a loop, into a report that the user can act on.
#pragma once

#include "Attempt.h"

namespace termcheck::search {

/// Finds the call or the hint at which `attempt` failed, with the condition and values that break
/// it. With a `loop`, the values are those of a call on it.
Failure blame(Prover::Shared &shared, const core::Function &entry, const Attempt &attempt,
              const kernel::LoopProof *loop);

/// The witness as text, the call that closes the loop, and the loop's first steps.
Failure describeLoop(const Subject &subject, const kernel::LoopProof &proof);

/// A `requires` hint under which `entry` is proved total, as a note, if a simple one is found.
std::optional<Note> suggestPrecondition(Prover::Shared &shared, const core::Function &entry,
                                        const Attempt &attempt);

} // namespace termcheck::search
