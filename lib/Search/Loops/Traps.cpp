// A trap is guessed as invariants are: from the calls of a long run, weakened until it is closed.

#include "Facts/Inference.h"
#include "Loops.h"

#include "termcheck/Kernel/Divergence.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

constexpr size_t mostFunctionsInTrap = 16, largestStart = 400, framesToSettle = 6;

/// The frames of the procedure that is deepest in recursion, as a run in a loop is.
std::vector<size_t> recurringFrames(const Subject &subject, llvm::ArrayRef<Evaluator::Frame> stack,
                                    const Abstraction::IsTotal &isTotal) {
  std::map<const Function *, std::vector<size_t>, ById> frames;
  for (size_t i = 0; i < stack.size(); ++i)
    if (const Function *function = stack[i].function;
        !stack[i].suspension && subject.graph[function].isProcedure &&
        (!isTotal(function) || function->hints.precondition))
      frames[function].push_back(i);
  std::vector<size_t> most;
  for (auto &entry : frames)
    if (entry.second.size() > most.size())
      most = std::move(entry.second);
  return most;
}

} // namespace

std::optional<Trap> findTrap(Prover::Shared &shared, const Witness &witness, Detail detail) {
  const Subject &subject = shared.subject;
  Replay replay(witness, subject.program.types);
  llvm::ArrayRef<Evaluator::Frame> stack = replay.evaluator.stack();
  std::vector<size_t> frames = recurringFrames(subject, stack, shared.kernel.totality());
  if (replay.outcome != Outcome::OutOfFuel || frames.size() < 3)
    return std::nullopt;
  // The first try starts at the first call, and the finer ones once the run has had time to settle.
  Trap trap{frames[detail == Detail::Basic ? 0 : std::min(framesToSettle, frames.size() - 3)]};
  const Function *start = stack[trap.frame].function;
  llvm::ArrayRef<Value> arguments = replay.evaluator.argumentsOf(stack[trap.frame]);
  if (!areSmall(arguments, largestStart))
    return std::nullopt;
  for (size_t i = trap.frame; i < frames.back(); ++i)
    if (subject.graph[stack[i].function].isProcedure && !stack[i].suspension &&
        !llvm::is_contained(trap.neverReturn, stack[i].function))
      trap.neverReturn.push_back(stack[i].function);

  try {
    logic::Session session(shared.allow(work::trap));
    Abstraction abstraction(subject, trap.facts, Abstraction::nothingIsTotal, session);
    Functions scope = scopeOfTrap(abstraction, start, trap.neverReturn);
    if (scope.size() > mostFunctionsInTrap)
      return std::nullopt;
    std::vector<BigInt> bounds;
    for (const Gauge &gauge : gaugesOf(subject, *start, Detail::Basic, Use::Trap))
      if (std::optional<BigInt> value =
              readConcrete(gauge.feature, {*start, arguments}, subject.shapes))
        bounds.push_back(*value);
    Inference inference(abstraction, scope, detail, Use::Trap, bounds);
    inference.readAll(scope);
    Functions hinted;
    llvm::copy_if(subject.instances.functions, std::back_inserter(hinted),
                  [&](const Function *function) { return subject.graph[function].meetsHint; });
    shared.facts.gather(abstraction, detail, trap.facts, hinted);
    inference.sample(*start, arguments, witness.fuel);
    trap.invariants = inference.inferInvariants(
        scope,
        [&](const Function *function) {
          return noneReturns(abstraction, function, trap.neverReturn);
        },
        [](const Call &) { return false; });
    for (const Condition &condition : conditionsOf(abstraction, trap, start, arguments))
      if (!abstraction.proves(condition.hypothesis, condition.goal))
        return std::nullopt;
  } catch (const Exhausted &) {
    return std::nullopt;
  }
  return trap;
}

} // namespace termcheck::search
