#include "GoalSearch.h"
#include "Induction/Claims.h"

#include "termcheck/Basic/Statistics.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

/// How far the work on one component has come.
struct Prover::Progress {
  size_t nextGoal = 0;
  size_t vainLoopSearches = 0;
  std::unique_ptr<GoalSearch> search = {};
};

Prover::Prover(SearchContext &shared)
    : context(shared), history(std::make_unique<FailureHistory>(shared.subject, shared.kernel)),
      postponed(shared.subject.graph.components().size()) {}

Prover::~Prover() = default;

bool Prover::prove(unsigned index, llvm::ArrayRef<Goal> goals, Observer &observer, bool isHurried) {
  PhaseTimer timer(Phase::Search);
  const Component &component = context.subject.graph.components()[index];
  std::unique_ptr<Progress> progress = std::move(postponed[index]);
  if (!progress) {
    progress = std::make_unique<Progress>();
    if (llvm::any_of(component.members, [](const Function *member) { return member->isAssumed; }))
      context.kernel.acceptEvident(component);
    provePostconditions(context, component, observer);
    if (component.isRecursive)
      proveByStructure(component, observer);
    context.kernel.acceptEvident(component);
  }
  for (size_t &next = progress->nextGoal; next < goals.size(); ++next) {
    const Goal &goal = goals[next];
    if (context.kernel.isTotal(goal.function))
      continue;
    try {
      if (!progress->search)
        progress->search =
            std::make_unique<GoalSearch>(context, goal, *history, progress->vainLoopSearches);
      if (!progress->search->run(observer, isHurried)) {
        postponed[index] = std::move(progress);
        return false;
      }
    } catch (const Exhausted &limit) {
      observer.stopped(goal, limit);
    } catch (const Rejected &rejection) {
      observer.stopped(goal, rejection);
    }
    progress->search.reset();
    context.kernel.acceptEvident(component);
  }
  proveLemmas(context, component, goals, observer);
  return true;
}

/// Most recursion is structural, and then holds for all arguments. Whatever stops this first try
/// will be met again, and reported, for each goal.
void Prover::proveByStructure(const Component &component, Observer &observer) try {
  Functions procedures;
  llvm::copy_if(component.members, std::back_inserter(procedures), [&](const Function *member) {
    return context.subject.graph[member].isProcedure && !member->isAssumed;
  });
  if (procedures.empty())
    return;
  std::optional<TotalitySearch> search(std::in_place, context, procedures, *history);
  if (!search->advance(strategy().front()))
    return;
  Proof proof = std::move(search->proof);
  search.reset(); // The kernel needs as much memory again.
  context.submit(proof, &observer.checking());
  observer.accepted(std::move(proof));
} catch (const Exhausted &) {
  return;
} catch (const Rejected &) {
  return;
}

} // namespace termcheck::search
