#include "termcheck/Search/SccSearch.h"

#include "Methods/Method.h"

namespace termcheck::search {

using namespace kernel;

llvm::ArrayRef<Formula> Problem::conditions() {
  for (size_t i = edgeConditions.size(); i < scc.edges.size(); ++i)
    edgeConditions.push_back(conditionOf(abstraction, scc.edges[i], invariants));
  return edgeConditions;
}

size_t Problem::countSteps(llvm::function_ref<bool(const Derivation &)> isCounted) const {
  size_t count = 0;
  for (const Derivation *each = derivation; each; each = each->earlier)
    count += isCounted(*each);
  return count;
}

namespace {

struct Search {
  Workbench &bench;
  const Claims &invariants;
  const Stage &stage;
  SccResult result = {};
  /// How many steps came before the latest SCC that is a part of the given one as it stands.
  size_t lastingSteps = 0;

  bool solve(const Scc &scc, const Derivation *derivation) {
    auto [method, step] = propose(scc, derivation);
    if (!step)
      return false;
    result.steps.push_back(*step);
    Derivation longer{*method, scc, *step, derivation};
    return llvm::all_of(remainder(scc, *step),
                        [&](const Scc &part) { return solve(part, &longer); });
  }

  std::pair<const Method *, std::optional<Step>> propose(const Scc &scc,
                                                         const Derivation *derivation) {
    Problem problem{bench, scc, invariants, stage, derivation};
    if (problem.isAsGiven())
      lastingSteps = result.steps.size();
    for (const Method *method : stage.methods) {
      if (!method->applies(problem))
        continue;
      Proposal proposal = method->propose(problem);
      bench.context.tracer.tried(method->name, bench.abstraction, scc,
                                 proposal.step ? &*proposal.step : nullptr);
      result.hopeless = std::move(proposal.hopeless);
      if (proposal.step || result.hopeless)
        return {method, std::move(proposal.step)};
    }
    return {};
  }

  /// The kernel holds a `decreases` hint to what it says, whatever else proves the SCC.
  bool keepsHints(const Scc &scc) {
    Abstraction &abstraction = bench.abstraction;
    return llvm::all_of(measureHintConditions(abstraction, scc, invariants),
                        [&](const Condition &condition) {
                          return abstraction.proves(condition.hypothesis, condition.goal);
                        });
  }
};

} // namespace

SccResult searchScc(Workbench &bench, const Scc &scc, const Claims &invariants,
                    const Stage &stage) {
  Search search{bench, invariants, stage};
  SccResult &result = search.result;
  bool isHinted = llvm::any_of(scc.nodes, hasMeasureHint);
  try {
    result.isComplete =
        (!isHinted || (stage.domain && search.keepsHints(scc))) && search.solve(scc, nullptr);
  } catch (const Exhausted &) {
    result.ranOutOfBudget = true;
  }
  result.ranOutOfBudget |= bench.session.budget.remaining() == 0;
  // The components of a hint are used in order, so the next stage must start from the first.
  if (!result.isComplete)
    result.steps.erase(result.steps.begin() + (isHinted ? 0 : search.lastingSteps),
                       result.steps.end());
  result.consulted = bench.consulted();
  result.work = bench.workDone();
  return std::move(result);
}

} // namespace termcheck::search
