// Turns a failed search, or a loop, into a report that the user can act on.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Search/Prover.h"

namespace termcheck::blame {

/// Why a function is not certified, in the user's terms.
struct Report {
  std::string reason;
  SourceRange call = {}; ///< In the definition's own text.
  std::vector<Note> notes = {};
  std::optional<Note> counterexample =
      {}; ///< The condition that failed, with values that break it.
  kernel::Functions cycle = {};
  std::optional<std::string> witness = {};
  std::optional<Note> suggestion = {}; ///< A `requires` under which it is proved.
  bool explainsLoop = false;           ///< The reason is worth giving beside a witness.
  bool isFalse = false;                ///< A run has shown a lemma to be false.
};

/// The witness as text, the call that closes the loop, and the loop's first steps.
Report describeLoop(const abstraction::Subject &subject, const kernel::LoopProof &proof);

/// For the proof of a lemma that is not shown to be true.
Report explainLemma(search::SearchContext &context, const core::Function &proof,
                    bool ranOutOfBudget);

/// Finds the call or the hint at which the search for `entry` failed, and what would help.
Report explainFailure(search::SearchContext &context, const core::Function &entry,
                      const search::Failure &failure);

} // namespace termcheck::blame
