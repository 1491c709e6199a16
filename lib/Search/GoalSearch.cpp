#include "GoalSearch.h"

#include "Trim.h"

namespace termcheck::search {

using core::Function;

GoalSearch::GoalSearch(SearchContext &shared, const Goal &wanted, FailureHistory &failures,
                       size_t &vainSearches)
    : context(shared), goal(wanted), history(failures), vainLoopSearches(vainSearches),
      totality(shared, {wanted.function}, failures) {}

bool GoalSearch::run(Observer &observer, bool isHurried) {
  TraceScope trace(context.tracer, Activity::Goal, "", goal.function);
  for (; stage != strategy().end(); ++stage) {
    if (!std::exchange(isResuming, false)) {
      seekLoop(stage->before);
      if (loop)
        break;
      isResuming = isHurried && stage->before == Stage::Before::ThoroughLoopSearch;
      if (isResuming)
        return false;
    }
    if (totality.advance(*stage)) {
      submitProof(observer);
      return trace.succeeds(true);
    }
  }
  reportFailure(observer);
  return true;
}

void GoalSearch::seekLoop(Stage::Before how) {
  bool isThorough = how == Stage::Before::ThoroughLoopSearch;
  if (how == Stage::Before::Nothing || !context.options.seeksLoops ||
      (isThorough &&
       (!goal.isReported || !context.allows(vainLoopSearches + 1, limits.maxVainLoopSearches))))
    return;
  TraceScope trace(context.tracer, Activity::Loops, isThorough ? "thorough" : "quick",
                   goal.function);
  if (!loops)
    loops.emplace(context, *goal.function);
  loop = isThorough ? loops->tryHarder() : loops->trySmallInputs();
  trace.succeeds(loop.has_value());
  vainLoopSearches += isThorough && !loop;
}

void GoalSearch::submitProof(Observer &observer) {
  kernel::TotalityProof &proof = totality.proof;
  // What needs no invariant is proved for all arguments too.
  const CallGraph &graph = context.subject.graph;
  auto isAsserted = [&](const Function *function) {
    return llvm::any_of(proof.sccs, [&](const kernel::SccProof &part) {
      return llvm::any_of(
          part.steps, [&](const kernel::Step &step) { return step.assertions.count(function); });
    });
  };
  for (const Function *function : totality.scope.functions)
    if (function != goal.function && !proof.invariants.count(function) && !isAsserted(function) &&
        graph[function].component == graph[goal.function].component)
      proof.roots.push_back(function);
  // Trimming comes second, so that asking for proofs does not change what is proved.
  if (context.options.trimsProofs)
    trim(context, proof);
  for (kernel::InductionProof &induction : totality.inductions) {
    induction.about = goal.function;
    observer.checking();
    observer.accepted(std::move(induction));
  }
  kernel::Proof whole = std::move(proof);
  context.submit(whole, &observer.checking());
  observer.accepted(std::move(whole));
}

void GoalSearch::reportFailure(Observer &observer) {
  if (loop) {
    if (context.options.trimsProofs)
      trim(context, *loop);
    context.submit(*loop, &observer.checking());
    observer.accepted(*loop);
  }
  std::optional<kernel::Scc> stuck = totality.stuck();
  if (stuck)
    history.record(*goal.function, *stuck, totality.extensionWork());
  observer.failed(goal, {std::move(totality.scope), std::move(stuck), std::move(loop),
                         totality.ranOutOfBudget, totality.unproved});
}

} // namespace termcheck::search
