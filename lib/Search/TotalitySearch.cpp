#include "TotalitySearch.h"

#include "Induction/TheoremProver.h"
#include "SccMemo.h"

#include "termcheck/Kernel/Statements.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

TotalitySearch::TotalitySearch(SearchContext &shared, Functions roots,
                               const FailureHistory &failures)
    : proof{std::move(roots)}, context(shared), history(failures),
      outline(shared, limits.structureWork, {}), inferred(outline, proof.roots, scope) {
  scope = scopeOf(outline.abstraction, proof.roots);
}

bool TotalitySearch::advance(const Stage &last) {
  for (;;) {
    if (!obligationStage && open.empty()) {
      if (proof.sccs.size() == scope.sccs.size())
        return true;
      proof.sccs.push_back({scope.sccs[proof.sccs.size()], {}});
      open.push_back({proof.sccs.back().scc});
    }
    if (nextStage() > &last)
      return false;
    const Stage &stage = *nextStage()++;
    try {
      if (!obligationStage && stage.theorems != Stage::Theorems::None)
        seekOrder(stage);
      else if (!obligationStage)
        workOnFirstOpen(stage);
      else if (meetObligations(stage)) {
        obligationStage = nullptr;
        unproved = nullptr;
      }
    } catch (const Exhausted &) {
      ranOutOfBudget = true;
    } catch (const Malformed &) {
      // The hints do not fit together, and no later stage can mend that.
      nextStage() = strategy().end();
    }
  }
}

std::optional<Scc> TotalitySearch::stuck() const {
  if (open.empty())
    return std::nullopt;
  return open.back().hopeless.value_or(open.back().scc);
}

const Invariants &TotalitySearch::invariantsFor(const Functions &targets, const Stage &stage) {
  return inferred.leadingTo(targets, stage.infersInvariants ? stage.domain : nullptr);
}

void TotalitySearch::relyOn(const Invariants &invariants, const Functions &targets) {
  if (llvm::none_of(targets, [&](const Function *each) { return invariants.claims.count(each); }))
    return;
  merge(proof.invariants, invariants.claims);
  merge(proof.facts, Workbench::factsIn(invariants.consulted));
}

/// Adds to `facts` the function's `ensures`.
bool TotalitySearch::hasProvedHints(const Function &function, const Stage &stage, Claims &facts) {
  for (const core::Hint &hint : function.hints.all())
    if (!outline.abstraction.isUsable(hint, function))
      return false;
  if (!function.hints.postcondition)
    return true;
  facts[&function] = {postconditionClause()};
  return stage.domain && context.facts.hasPostcondition(function, *stage.domain);
}

void TotalitySearch::relyOn(const Proved &proved) {
  for (const Term *statement : proved.statements)
    addOnce(proof.theorems, statement);
  llvm::append_range(inductions, proved.proofs);
}

bool TotalitySearch::meets(const Condition &obligation, Workbench &bench, const Stage &stage) {
  bool seeksTheorem = stage.theorems == Stage::Theorems::ForHints;
  const Term *statement =
      seeksTheorem || !proof.theorems.empty() ? statementOf(context.subject, obligation) : nullptr;
  if (llvm::is_contained(proof.theorems, statement) ||
      bench.abstraction.proves(obligation.hypothesis, obligation.goal))
    return true;
  if (!statement || !seeksTheorem)
    return false;
  unproved = statement;
  TheoremProver prover(context, *proof.roots.front(), limits.claimWork);
  try {
    if (!prover.prove(statement, *obligation.function, Effort::Claimed))
      return false;
    relyOn({{statement}, prover.submit(statement)});
  } catch (const Malformed &) {
    return false;
  } catch (const Rejected &) {
    return false;
  }
  unproved = nullptr;
  return true;
}

bool TotalitySearch::meetObligations(const Stage &stage) {
  Claims ensured;
  Functions obliged;
  for (const Function *function : scope.functions) {
    if (!hasProvedHints(*function, stage, ensured))
      return false;
    if (!obligationsOf(outline.abstraction, function, {}).empty())
      obliged.push_back(function);
  }
  if (!obliged.empty()) {
    if (!stage.domain)
      return false;
    TraceScope trace(context.tracer, Activity::Obligations, stage.name, obliged);
    const Invariants &invariants = invariantsFor(obliged, stage);
    Workbench bench(context, limits.obligationWork, {stage.domain, stage.unfoldsCallees});
    for (const Function *function : obliged)
      for (const Condition &each : obligationsOf(bench.abstraction, function, invariants.claims))
        if (each.purpose != Purpose::Invariant && !meets(each, bench, stage))
          return false;
    trace.succeeds(true);
    relyOn(invariants, obliged);
    merge(proof.facts, Workbench::factsIn(bench.consulted()));
  }
  merge(proof.facts, ensured);
  return true;
}

bool TotalitySearch::canAfford(const Stage &stage) {
  if (!stage.hasExtendedDomain())
    return true;
  std::optional<uint64_t> &spent = open.back().extensionWork;
  if (!spent)
    spent = history.spentBelow(*proof.roots.front(), open.back().scc);
  return context.allows(*spent + 1, context.raised(limits.extensionWork));
}

void TotalitySearch::charge(const Stage &stage, const SccResult &result,
                            const Invariants &invariants) {
  uint64_t work = result.work + invariants.work;
  Claims facts = Workbench::factsIn(result.consulted);
  facts.merge(Workbench::factsIn(invariants.consulted));
  for (const auto &entry : facts)
    work = llvm::SaturatingAdd(work, context.facts.workOn(*entry.first, *stage.domain));
  open.back().extensionWork =
      extensionWork() + std::min(work, context.raised(limits.extensionWork).value / 2);
}

SccResult TotalitySearch::search(const Scc &scc, const Stage &stage) {
  TraceScope trace(context.tracer, Activity::Scc, stage.name, scc.nodes);
  const Invariants &invariants = invariantsFor(open.back().scc.nodes, stage);
  SccResult result = stage.domain ? context.sccs->search(scc, invariants.claims, stage)
                                  : searchScc(outline, scc, {}, stage);
  if (stage.hasExtendedDomain() && !result.isComplete)
    charge(stage, result, invariants);
  trace.succeeds(result.isComplete);
  // The stage `cases` splits cases until something stops it, so a larger budget is no real hope.
  ranOutOfBudget |= result.ranOutOfBudget && !(stage.domain && stage.domain->hasGuards);
  return result;
}

void TotalitySearch::seekOrder(const Stage &stage) {
  // The kernel holds a hint to what it says, so no other measure can help.
  if (unproved)
    return;
  Scc scc = open.back().scc;
  bool onlyHinted = stage.theorems == Stage::Theorems::ForHints;
  if (onlyHinted &&
      !llvm::all_of(scc.nodes, [](const Function *node) { return node->hints.measure; }))
    return;
  TraceScope trace(context.tracer, Activity::Scc, stage.name, scc.nodes);
  OrderResult result =
      context.orders->search(outline.abstraction, scc, proof.roots, scope, onlyHinted);
  unproved = result.unproved;
  if (!result.step)
    return;
  trace.succeeds(true);
  relyOn(result.proved);
  open.pop_back();
  std::vector<Scc> rest = remainder(scc, *result.step);
  for (Scc &part : llvm::reverse(rest))
    open.push_back({std::move(part)});
  proof.sccs.back().steps.push_back(std::move(*result.step));
  ranOutOfBudget = false;
}

void TotalitySearch::workOnFirstOpen(const Stage &stage) {
  if (!canAfford(stage)) {
    ranOutOfBudget = true;
    open.back().nextStage = &strategy().back();
    return;
  }
  // A stage that fails on one call is quicker to fail on that call alone.
  if (const std::optional<Scc> &call = open.back().hopeless;
      call && !search(*call, stage).isComplete)
    return;
  SccResult result = search(open.back().scc, stage);
  if (!result.steps.empty()) {
    relyOn(invariantsFor(open.back().scc.nodes, stage), open.back().scc.nodes);
    merge(proof.facts, Workbench::factsIn(result.consulted));
  }
  if (result.isComplete) {
    open.pop_back();
    unproved = nullptr;
    ranOutOfBudget = false;
  } else {
    std::optional<uint64_t> spent = open.back().extensionWork;
    for (const Step &step : result.steps) {
      std::vector<Scc> rest = remainder(open.back().scc, step);
      open.pop_back();
      for (Scc &part : llvm::reverse(rest))
        open.push_back({std::move(part)});
    }
    open.back().nextStage = &stage + 1;
    open.back().extensionWork = spent;
    open.back().hopeless =
        result.hopeless == open.back().scc ? std::nullopt : std::move(result.hopeless);
  }
  llvm::append_range(proof.sccs.back().steps, result.steps);
}

} // namespace termcheck::search
