// Turns a failed search, or a loop, into a report that the user can act on.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Search/Prover.h"

namespace termcheck::blame {

/// A hint with which the proof would be complete.
struct Suggestion {
  std::string advice; ///< Leads up to the hint, which follows it.
  Fix fix;
};

/// Why a function is not certified, in the user's terms.
struct Report {
  std::string reason;
  SourceRange call = {}; ///< In the definition's own text.
  std::vector<Note> notes = {};
  std::optional<Note> counterexample =
      {}; ///< A real run that shows the failure, or that none was found.
  kernel::Functions cycle = {};
  std::optional<std::string> witness = {};
  std::optional<Suggestion> suggestion = {};
  std::string advice = {};     ///< How to go on, where there is no suggestion.
  SourceRange failedHint = {}; ///< Set if a hint has failed, and not the recursion.
  /// The definitions in which the fault lies, which may be others than the one reported.
  llvm::SmallVector<const core::Definition *, 2> culprits = {};
  bool explainsLoop = false; ///< The reason is worth giving beside a witness.
  bool isFalse = false;      ///< A run has shown a lemma or the hint to be false.
};

/// The witness as text, the call that closes the loop, and the loop's first steps.
Report describeLoop(const abstraction::Subject &subject, const kernel::LoopProof &proof);

/// For the proof of a lemma that is not shown to be true.
Report explainLemma(search::SearchContext &context, const core::Function &proof,
                    bool ranOutOfBudget);

/// Finds the call or the hint at which the search for `entry` failed, and what would help.
Report explainFailure(search::SearchContext &context, const core::Function &entry,
                      const search::Failure &failure);

/// Whether no arguments meet the `requires` of `entry`, so that its verdict says nothing.
bool isNeverMet(search::SearchContext &context, const core::Function &entry);

} // namespace termcheck::blame
