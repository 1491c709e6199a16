#include "Loops.h"

#include "Inputs.h"

#include "termcheck/Kernel/Divergence.h"
#include "termcheck/Search/Guards.h"

namespace termcheck::search {

using namespace core;
using kernel::LoopProof;

LoopSearch::LoopSearch(SearchContext &shared, const Function &function)
    : context(shared), entry(function),
      sampler(shared.subject.shapes, constantsOf(shared.subject, &function),
              constantsOf(shared.subject, &function, /*wantsCharacters=*/true)),
      budget(shared.scaled(limits.loopWork.value), "") {}

std::optional<LoopProof> LoopSearch::trySmallInputs() {
  return sample(/*firstSize=*/0, /*lastSize=*/4, /*triesPerSize=*/16);
}

std::optional<LoopProof> LoopSearch::sample(unsigned firstSize, unsigned lastSize,
                                            unsigned triesPerSize) {
  for (unsigned size = firstSize; size <= lastSize; ++size)
    for (unsigned attempt = 0; attempt < triesPerSize && longRuns.size() < limits.maxLongRuns;
         ++attempt)
      if (std::optional<Values> arguments = sampler.arguments(entry, size))
        if (std::optional<LoopProof> proof = run(std::move(*arguments), limits.shortRunFuel))
          return proof;
  return std::nullopt;
}

std::optional<LoopProof> LoopSearch::tryHarder() {
  for (Values &arguments : solveForInputs(context, entry))
    if (std::optional<LoopProof> proof = run(std::move(arguments), limits.shortRunFuel))
      return proof;
  if (std::optional<LoopProof> proof = sample(/*firstSize=*/2, /*lastSize=*/8, /*triesPerSize=*/40))
    return proof;

  // A run that ends when given more fuel is in no recurrent set.
  std::vector<kernel::Witness> candidates = std::exchange(longRuns, {}), endless;
  for (kernel::Witness &witness : candidates) {
    if (endless.size() == limits.maxRecurrentSetRuns)
      break;
    size_t before = longRuns.size();
    budget = Budget(limits.longRunFuel * limits.workPerCall, "");
    if (std::optional<LoopProof> proof = run(witness.arguments, limits.longRunFuel))
      return proof;
    if (longRuns.size() > before || !context.subject.graph[&entry].isDeterministic)
      endless.push_back(std::move(witness));
    if (longRuns.size() > before)
      if (std::optional<kernel::RecurrentSet> set =
              findRecurrentSet(context, endless.back(), domains::basic))
        return confirm({endless.back(), std::move(set)});
  }
  for (const Domain *domain : {&domains::parity, &domains::guards})
    if (std::optional<kernel::RecurrentSet> set;
        !endless.empty() && (set = findRecurrentSet(context, endless.front(), *domain)))
      return confirm({endless.front(), std::move(set)});
  return std::nullopt;
}

std::optional<LoopProof> LoopSearch::run(Values arguments, uint64_t fuel) {
  auto isSame = [&](const Values &earlier) { return areEqual(earlier, arguments); };
  auto isHidden = [&](const auto &pair) {
    return !isInput(std::get<0>(pair), std::get<1>(pair).type, context.subject.program.types);
  };
  bool isRepeat = fuel == limits.shortRunFuel && context.subject.graph[&entry].isDeterministic &&
                  llvm::any_of(tried, isSame);
  if (isRepeat || budget.remaining() < fuel * limits.workPerCall ||
      !meetsPrecondition(entry, arguments) ||
      llvm::any_of(llvm::zip(arguments, entry.parameters()), isHidden))
    return std::nullopt;
  tried.push_back(arguments);
  kernel::Witness witness{.entry = &entry, .arguments = std::move(arguments), .fuel = fuel};
  Evaluator evaluator(fuel, {.chooseValue =
                                 [&](const Type *type) {
                                   Value value = sampler.value(type, 4);
                                   return value ? witness.chosenValues.emplace_back(value) : value;
                                 },
                             .chooseRule =
                                 [&](size_t count) {
                                   return witness.chosenRules.emplace_back(sampler.below(count));
                                 },
                             .watchesStack = true});
  Outcome outcome = evaluator.call(entry, witness.arguments);
  unsigned forcesLeft = limits.maxForces;
  if (outcome == Outcome::Returned && context.subject.demands.matter())
    outcome = observe(evaluator, Value(evaluator.result()), witness.observed, forcesLeft);
  budget.spend((fuel - evaluator.fuelLeft()) * limits.workPerCall);
  if (outcome == Outcome::Repeats)
    return confirm({std::move(witness)});
  if (outcome == Outcome::OutOfFuel)
    longRuns.push_back(std::move(witness));
  return std::nullopt;
}

std::optional<LoopProof> LoopSearch::confirm(LoopProof proof) {
  const Subject &subject = context.subject;
  if (!subject.program.isLazy)
    return proof;
  // A strict loop that is no lazy one is found on many inputs, so each costs a long run.
  budget.spend(std::min<uint64_t>(budget.remaining(), limits.longRunFuel * limits.workPerCall));
  return kernel::loopsLazily(subject, proof, kernel::Replay(proof.witness, subject.program.types))
             ? std::optional(std::move(proof))
             : std::nullopt;
}

/// Forces the suspensions in `value`. If one does not return, `path` is left leading to it.
Outcome LoopSearch::observe(Evaluator &evaluator, const Value &value, Path &path,
                            unsigned &forcesLeft) {
  for (unsigned i = 0; value->kind == ValueKind::Data && i < value->fields.size(); ++i) {
    if (forcesLeft == 0 || path.size() == limits.maxObservationDepth)
      break;
    Value part = value->fields[i];
    path.push_back({value->tag, i});
    if (part->kind == ValueKind::Suspension) {
      --forcesLeft;
      if (Outcome outcome = evaluator.force(part); outcome != Outcome::Returned)
        return outcome;
      part = evaluator.result();
    }
    if (Outcome outcome = observe(evaluator, part, path, forcesLeft); outcome != Outcome::Returned)
      return outcome;
    path.pop_back();
  }
  return Outcome::Returned;
}

} // namespace termcheck::search
