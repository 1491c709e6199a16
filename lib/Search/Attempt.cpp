#include "Attempt.h"

#include "Clues.h"
#include "Facts/Inference.h"
#include "Imprint.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

namespace {

constexpr size_t mostFunctionsWithInvariants = 24, mostNamedCallees = 3, mostEdgesPaidFor = 200;

std::string mentionFacts(const Claims &facts) {
  std::vector<std::string> names;
  for (const auto &entry : facts)
    if (entry.first->kind != core::FunctionKind::Anonymous &&
        !llvm::is_contained(names, entry.first->name))
      names.push_back(entry.first->name);
  if (names.empty() || names.size() > mostNamedCallees)
    return facts.empty() ? "" : ", given facts about results";
  return ", given what " + llvm::join(names, " and ") + (names.size() > 1 ? " return" : " returns");
}

} // namespace

std::vector<Condition> dutiesOf(Abstraction &abstraction, const Scope &scope,
                                const Claims &invariants) {
  std::vector<Condition> duties;
  for (const Function *function : scope.functions)
    for (Condition &condition : obligationsOf(abstraction, function, invariants))
      if (condition.purpose != Purpose::Invariant)
        duties.push_back(std::move(condition));
  return duties;
}

Attempt::Attempt(Prover::Shared &common, Functions roots)
    : proof{std::move(roots)}, shared(common), outline(common, work::structure) {
  scope = scopeOf(outline.abstraction, proof.roots);
}

bool Attempt::advance(Tier last) {
  while (!areObligationsMet || proof.arguments.size() < scope.cycles.size()) {
    if (nextTier > static_cast<unsigned>(last))
      return false;
    auto tier = static_cast<Tier>(nextTier++);
    try {
      if (areObligationsMet ? proveCycle(scope.cycles[proof.arguments.size()], tier)
                            : (areObligationsMet = meetObligations(tier)))
        nextTier = 0;
    } catch (const Exhausted &) {
      ranOutOfBudget = true;
    } catch (const Malformed &) {
      // The hints of this cycle do not fit together, and no higher tier can mend that.
      nextTier = UINT8_MAX;
    }
  }
  return true;
}

const Cycle *Attempt::stuckCycle() const {
  if (!areObligationsMet || proof.arguments.size() == scope.cycles.size())
    return nullptr;
  return stuck ? &*stuck : &scope.cycles[proof.arguments.size()];
}

const Attempt::Inferred &Attempt::inferredAt(Detail detail) {
  auto [entry, isNew] = inferred.try_emplace(detail);
  Functions inner;
  llvm::copy_if(scope.functions, std::back_inserter(inner), [&](const Function *function) {
    return !llvm::is_contained(proof.roots, function);
  });
  if (!isNew || detail == Detail::Promised || inner.empty() ||
      inner.size() > mostFunctionsWithInvariants)
    return entry->second;
  try {
    Workbench bench(shared, work::invariants);
    Abstraction &abstraction = bench.abstraction;
    Inference inference(abstraction, inner, detail, Use::Invariant,
                        constantsOf(shared.subject, proof.roots));
    inference.readAll(scope.functions);
    shared.facts.gather(abstraction, detail, bench.facts);
    inference.sample(proof.roots);
    Claims invariants = inference.inferInvariants(
        scope.functions,
        [&](const Function *function) {
          return abstraction.precondition(abstraction.bodyOf(function).state);
        },
        [&](const Call &call) { return isCovered(abstraction, call.trail); });
    bench.session.budget = Budget(shared.allow(work::invariants), "");
    while (dropUnconfirmedInvariants(invariants, bench))
      continue;
    entry->second = {std::move(invariants), bench.facts};
  } catch (const Exhausted &) {
    if (detail > Detail::Pairs)
      entry->second = inferredAt(coarser(detail));
  }
  return entry->second;
}

bool Attempt::dropUnconfirmedInvariants(Claims &invariants, Workbench &bench) {
  Abstraction fresh(shared.subject, bench.facts, shared.kernel.totality(), bench.session);
  for (const Function *function : scope.functions)
    for (const Condition &duty : obligationsOf(fresh, function, invariants))
      for (const Call &call : fresh.bodyOf(function).calls)
        if (duty.purpose == Purpose::Invariant && call.trail == duty.trail &&
            dropUnconfirmed(fresh, duty.hypothesis, call.callee, invariants))
          return true;
  return false;
}

void Attempt::relyOn(Tier tier, const Claims &facts) {
  merge(proof.facts, facts);
  if (auto used = inferred.find(planFor(tier).invariants); used != inferred.end()) {
    merge(proof.invariants, used->second.invariants);
    merge(proof.facts, used->second.facts);
  }
}

bool Attempt::meetObligations(Tier tier) {
  bool hasPromise = false;
  for (const Function *function : scope.functions) {
    for (const core::Hint &hint : function->hints.all())
      if (!outline.abstraction.isUsable(hint, *function))
        return false;
    hasPromise |= static_cast<bool>(function->hints.postcondition);
  }
  if (tier == Tier::Structure)
    return !hasPromise && dutiesOf(outline.abstraction, scope, {}).empty();

  Plan plan = planFor(tier);
  const Claims &invariants = inferredAt(plan.invariants).invariants;
  Workbench bench(shared, work::obligations);
  for (const Function *function : scope.functions)
    if (function->hints.postcondition) {
      shared.facts.gather(function, plan.measures, bench.facts);
      if (!bench.facts.count(function) ||
          !llvm::is_contained(bench.facts[function], postconditionClause()))
        return false;
    }
  std::vector<Condition> duties = dutiesOf(bench.abstraction, scope, invariants);
  shared.facts.gather(bench.abstraction, plan.measures, bench.facts);
  if (!llvm::all_of(duties, [&](const Condition &duty) {
        return bench.abstraction.proves(duty.hypothesis, duty.goal);
      }))
    return false;
  relyOn(tier, bench.facts);
  return true;
}

CycleResult Attempt::searchOnce(const Cycle &cycle, Tier tier, Claims &facts) {
  if (tier == Tier::Structure)
    return searchCycle(outline.abstraction, cycle, {}, Detail::Promised, Reach::Structure);
  Plan plan = planFor(tier);
  Detail detail = plan.measures;
  CycleQuestion question{{}, plan.reach, {}, {}, {}};
  for (const Edge &edge : cycle.edges)
    question.calls.emplace_back(edge.hops[0].caller, edge.hops[0].call);
  const Claims &invariants = inferredAt(plan.invariants).invariants;
  for (const Function *node : cycle.nodes) {
    for (const Gauge &gauge : gaugesOf(shared.subject, *node, detail, Use::Measure))
      question.features.push_back(gauge.feature);
    if (auto own = invariants.find(node); own != invariants.end())
      question.invariants.insert(*own);
  }
  Workbench bench(shared, (tier >= Tier::Elements ? work::deepCycle : work::cycle) +
                              work::perEdge * std::min(cycle.edges.size(), mostEdgesPaidFor));
  inspectCycle(bench.abstraction, cycle, question.invariants, detail);
  if (plan.unfoldsCallees)
    shared.facts.gatherWithDefinitions(bench.abstraction, bench.facts);
  else
    shared.facts.gather(bench.abstraction, plan.facts, bench.facts);
  facts = question.facts = bench.facts;
  {
    std::lock_guard lock(shared.mutex);
    for (auto [entry, end] = shared.searchedCycles.equal_range(cycle.nodes[0]); entry != end;
         ++entry)
      if (entry->second.first == question)
        return entry->second.second;
  }
  Imprint imprint(shared.options.recall, shared.subject, cycle.nodes,
                  "cycle " + std::to_string(static_cast<int>(tier)));
  std::optional<CycleResult> result = imprint.recallCycle(question.invariants);
  if (!result) {
    result = searchCycle(bench.abstraction, cycle, question.invariants, detail, question.reach);
    imprint.keep(question.invariants, *result);
  }
  std::lock_guard lock(shared.mutex);
  shared.searchedCycles.insert({cycle.nodes[0], {std::move(question), *result}});
  return *result;
}

bool Attempt::proveCycle(const Cycle &cycle, Tier tier) {
  Claims facts;
  CycleResult result = searchOnce(cycle, tier, facts);
  if (!result.argument) {
    ranOutOfBudget |= result.ranOutOfBudget && tier != Tier::Cases;
    if (result.stuck && (!stuck || result.stuck->edges.size() <= stuck->edges.size()))
      stuck = std::move(result.stuck);
    return false;
  }
  stuck.reset();
  ranOutOfBudget = false;
  relyOn(tier, facts);
  proof.arguments.push_back(std::move(*result.argument));
  auto named = llvm::find_if(cycle.nodes, [](const Function *node) {
    return node->owner && node->kind != core::FunctionKind::Anonymous;
  });
  reasons.emplace_back(named == cycle.nodes.end() ? cycle.nodes[0] : *named,
                       result.summary + mentionFacts(facts));
  return true;
}

} // namespace termcheck::search
