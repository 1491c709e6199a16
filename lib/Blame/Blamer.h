// The parts of `explainFailure`: pointing at a call (Blame.cpp), hints and other
// obligations that fail (BlameObligation.cpp), SCCs that are not proved (BlameScc.cpp), loops
// (LoopReport.cpp), and a `requires` or an `ensures` that would help (Suggest.cpp,
// SuggestFact.cpp).
#pragma once

#include "SampleRuns.h"

#include "termcheck/Blame/Blame.h"

namespace termcheck::blame {

using namespace search;

/// Names for a hint to give the parameters, all different.
std::vector<std::string> parameterNames(const core::Function &function);
Fix hintBefore(const core::Program &program, const core::Function &function,
               const std::string &hint);

/// A `requires` hint under which `entry` is proved total, if a simple one is found.
std::optional<Suggestion> suggestPrecondition(SearchContext &context, const core::Function &entry,
                                              const Failure &failure);

/// Finds the call or the hint at which the search failed, and a real run that shows why, if there
/// is one.
class Blamer {
public:
  Blamer(SearchContext &shared, const core::Function &root, const Failure &failed)
      : context(shared), entry(root), failure(failed), loop(failed.loop),
        bench(shared, limits.blameWork, policyFor(failed),
              failed.unproved ? limits.claimWork.value : 0),
        abstraction(bench.abstraction) {}

  Report report{"the search outgrew its budget; try a larger --effort"};

  void run();

private:
  /// Beside a loop, facts only colour a note, and are not worth inferring at any cost.
  FactPolicy policyFor(const Failure &failed) const {
    return {.domain = &domains::basic, .excludes = [&](const core::Function &callee) {
              return failed.loop && !context.hasSmallBody(callee);
            }};
  }

  // Blame.cpp
  SourceRange ownSite(const core::Function *function, const InliningContext *inlining) const;
  SourceRange wayTo(const core::Function *target);
  void point(const core::Function *function, const InliningContext *inlining,
             SourceRange fallback = {});
  /// For a condition that no run has broken.
  void showOpenCondition(const kernel::Condition &condition);
  /// Whether a condition holds, by the linear facts or by a theorem.
  bool holds(const kernel::Condition &condition);

  // BlameClaim.cpp
  /// Notes a run on which the claim of a hint is false, or that there seems to be none. False if
  /// there is nothing to say.
  bool showRefutation(const core::Function &function, const core::Term *statement,
                      bool showsResult = false);

  // BlameObligation.cpp
  void blameHint(const core::Function &function, SourceRange hint);
  bool blameHints(const core::Function &function);
  void blameObligation(const kernel::Condition &obligation);

  // BlameScc.cpp
  void blameScc(const kernel::Scc &scc);
  kernel::Condition conditionFor(const kernel::Scc &scc, const kernel::Edge &edge,
                                 kernel::Purpose purpose);
  std::optional<kernel::Condition> findUnguardedCall(const kernel::Scc &scc);
  std::string findLostGuard(const core::Expr &root, const core::Expr &inner);
  kernel::Condition weighMeasures(const kernel::Scc &scc);
  /// Says how the obvious measures fare on real calls at the place of `broken`.
  void showEvidence(const kernel::Scc &scc, const kernel::Condition &broken);
  int meritOf(const kernel::Condition &condition);
  std::vector<Linear> obviousMeasures(const core::Function *function);
  void showCycle(const kernel::Scc &scc, const kernel::Condition &broken);

  // SuggestFact.cpp
  std::optional<Suggestion> suggestFact(const kernel::Scc &scc, const Linear &measure);

  SearchContext &context;
  const core::Function &entry;
  const Failure &failure;
  const std::optional<kernel::LoopProof> &loop;
  Workbench bench;
  Abstraction &abstraction;
};

} // namespace termcheck::blame
