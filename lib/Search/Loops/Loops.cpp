#include "Loops.h"

#include "Clues.h"
#include "Inputs.h"

namespace termcheck::search {

using namespace core;
using kernel::LoopProof;

namespace {

constexpr uint64_t shortFuel = 600, longFuel = 12'000, workPerCall = 4;
constexpr unsigned mostForces = 40, deepestObservation = 10, mostLongRuns = 12, mostTrapRuns = 3;

} // namespace

LoopSearch::LoopSearch(Prover::Shared &common, const Function &function)
    : shared(common), entry(function),
      sampler(common.subject.shapes, constantsOf(common.subject, &function)),
      budget(common.allow(work::loops), "") {}

std::optional<LoopProof> LoopSearch::trySmallInputs() { return sample(0, 4, 16); }

std::optional<LoopProof> LoopSearch::sample(unsigned firstSize, unsigned lastSize,
                                            unsigned triesPerSize) {
  for (unsigned size = firstSize; size <= lastSize; ++size)
    for (unsigned attempt = 0; attempt < triesPerSize && longRuns.size() < mostLongRuns; ++attempt)
      if (std::optional<Values> arguments = sampler.arguments(entry, size))
        if (std::optional<LoopProof> proof = run(std::move(*arguments), shortFuel))
          return proof;
  return std::nullopt;
}

std::optional<LoopProof> LoopSearch::tryHarder() {
  for (Values &arguments : solveForInputs(shared, entry))
    if (std::optional<LoopProof> proof = run(std::move(arguments), shortFuel))
      return proof;
  if (std::optional<LoopProof> proof = sample(2, 8, 40))
    return proof;

  // A run that ends when given more fuel is in no trap.
  std::vector<kernel::Witness> candidates = std::exchange(longRuns, {}), endless;
  for (kernel::Witness &witness : candidates) {
    if (endless.size() == mostTrapRuns)
      break;
    size_t before = longRuns.size();
    budget = Budget(longFuel * workPerCall, "");
    if (std::optional<LoopProof> proof = run(witness.arguments, longFuel))
      return proof;
    if (longRuns.size() > before || !shared.subject.graph[&entry].isDeterministic)
      endless.push_back(std::move(witness));
    if (longRuns.size() > before)
      if (std::optional<kernel::Trap> trap = findTrap(shared, endless.back(), Detail::Basic))
        return LoopProof{endless.back(), std::move(trap)};
  }
  for (Detail detail : {Detail::Parity, Detail::Guards})
    if (std::optional<kernel::Trap> trap;
        !endless.empty() && (trap = findTrap(shared, endless.front(), detail)))
      return LoopProof{endless.front(), std::move(trap)};
  return std::nullopt;
}

std::optional<LoopProof> LoopSearch::run(Values arguments, uint64_t fuel) {
  auto isSame = [&](const Values &earlier) { return areEqual(earlier, arguments); };
  bool isRepeat = fuel == shortFuel && shared.subject.graph[&entry].isDeterministic &&
                  llvm::any_of(tried, isSame);
  if (isRepeat || budget.remaining() < fuel * workPerCall || !meetsPrecondition(entry, arguments))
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
  unsigned forcesLeft = mostForces;
  if (outcome == Outcome::Returned && shared.subject.demands.matter())
    outcome = observe(evaluator, Value(evaluator.result()), witness.observed, forcesLeft);
  budget.spend((fuel - evaluator.fuelLeft()) * workPerCall);
  if (outcome == Outcome::Repeats)
    return LoopProof{std::move(witness)};
  if (outcome == Outcome::OutOfFuel)
    longRuns.push_back(std::move(witness));
  return std::nullopt;
}

/// Forces the suspensions in `value`. If one does not return, `path` is left leading to it.
Outcome LoopSearch::observe(Evaluator &evaluator, const Value &value, Path &path,
                            unsigned &forcesLeft) {
  for (unsigned i = 0; value->kind == ValueKind::Data && i < value->fields.size(); ++i) {
    if (forcesLeft == 0 || path.size() == deepestObservation)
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
