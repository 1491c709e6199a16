// Guesses how a function bears on some norms, from runs of it (as QuickSpec does for equations:
// Claessen, Smallbone and Hughes, "Guessing formal specifications using testing", 2010). For
// `filter p xs = r`, with a count # and the test "k occurs in", the runs leave
//     #r ≤ #xs        k in r ⇒ k in xs        k in r ⇒ p k        k in xs ∧ p k ⇒ k in r.
// Tests give the shortest clauses that no run breaks, and numbers the tightest bounds by sums of
// the arguments' norms. Nothing is proved here.
#pragma once

#include "Norms.h"

#include "termcheck/Search/Sampler.h"
#include "termcheck/Search/Trial.h"

namespace termcheck::search {

/// Values for `variables`, of about the size that comes in turn at try number `round`.
std::optional<core::Values> sampleFor(Sampler &sampler, TermRange variables, unsigned round);

/// A sampler that knows the constants of the functions that `roots` lead to.
Sampler samplerFor(const Subject &subject, TermRange roots);

/// Trials of `function` on its parameters that meet its `requires` and end.
std::vector<Trial> runsOf(const Subject &subject, const core::Function &function, Sampler &sampler,
                          Budget &budget);

/// Statements in the parameters of `function` and, after them, perhaps a key.
TermList conjecturesAbout(const Subject &subject, const core::Function &function,
                          const ValueNorms &norms, llvm::MutableArrayRef<Trial> runs);

} // namespace termcheck::search
