// The search for one proof that some roots are total.
//
// The obligations come first (hints, and the `requires` of callees), and then each SCC that the
// roots lead to, callees first. Each of these climbs the stages on its own. Calls that a stage has
// ruled out stay ruled out, so a costly stage sees only the calls that the cheap ones left.
#pragma once

#include "Claims/Invariants.h"
#include "FailureHistory.h"
#include "Induction/OrderSearch.h"

#include "termcheck/Search/SccSearch.h"

namespace termcheck::search {

class TotalitySearch {
public:
  TotalitySearch(SearchContext &shared, kernel::Functions roots, const FailureHistory &failures);

  /// Goes on with the stages up to `last`. Says whether the proof is complete.
  bool advance(const Stage &last);
  /// The smallest set of calls on which it is stuck, or nothing if it is stuck on an obligation.
  std::optional<kernel::Scc> stuck() const;
  /// What has been spent on those, as `SearchLimits::extensionWork` counts it.
  uint64_t extensionWork() const { return open.back().extensionWork.value_or(0); }

  kernel::TotalityProof proof;
  std::vector<kernel::InductionProof> inductions; ///< Of its theorems. The kernel has them.
  kernel::Scope scope;
  bool ranOutOfBudget = false;
  const core::Term *unproved = nullptr; ///< As in `Failure`.

private:
  /// An SCC that is still to be proved.
  struct Open {
    kernel::Scc scc;
    const Stage *nextStage = strategy().begin();
    std::optional<kernel::Scc> hopeless = {};
    std::optional<uint64_t> extensionWork = {}; ///< From the first stage with an extended domain.
  };

  const Stage *&nextStage() { return obligationStage ? obligationStage : open.back().nextStage; }
  bool meetObligations(const Stage &stage);
  bool hasProvedHints(const core::Function &function, const Stage &stage, Claims &facts);
  bool canAfford(const Stage &stage);
  void charge(const Stage &stage, const SccResult &result, const Invariants &invariants);
  void workOnFirstOpen(const Stage &stage);
  void seekOrder(const Stage &stage);
  /// Whether it holds by linear facts or by a theorem that the proof lists.
  bool meets(const kernel::Condition &obligation, Workbench &bench, const Stage &stage);
  void relyOn(const Proved &proved);
  /// On the first open SCC, or a part of it.
  SccResult search(const kernel::Scc &scc, const Stage &stage);
  const Invariants &invariantsFor(const kernel::Functions &targets, const Stage &stage);
  void relyOn(const Invariants &invariants, const kernel::Functions &targets);

  SearchContext &context;
  const FailureHistory &history;
  Workbench outline;
  InvariantBase inferred;
  const Stage *obligationStage = strategy().begin(); ///< Null once they are met.
  /// What is left of the last SCC in `proof`, with the first at the back.
  std::vector<Open> open;
};

} // namespace termcheck::search
