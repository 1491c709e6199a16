// A recurrent set is guessed as invariants are: from the calls of a long run, weakened until it is
// closed.

#include "Claims/Inference.h"
#include "Loops.h"

#include "termcheck/Kernel/Divergence.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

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

std::optional<RecurrentSet> findRecurrentSet(SearchContext &context, const Witness &witness,
                                             const Domain &domain) {
  const Subject &subject = context.subject;
  Replay replay(witness, subject.program.types);
  llvm::ArrayRef<Evaluator::Frame> stack = replay.evaluator.stack();
  std::vector<size_t> frames = recurringFrames(subject, stack, context.kernel.totality());
  if (replay.outcome != Outcome::OutOfFuel || frames.size() < 3)
    return std::nullopt;
  // The first try starts at the first call, and the finer ones once the run has had time to settle.
  RecurrentSet set{
      frames[!domain.isExtension() ? 0 : std::min(limits.framesToSettle, frames.size() - 3)]};
  const Function *start = stack[set.frame].function;
  llvm::ArrayRef<Value> arguments = replay.evaluator.argumentsOf(stack[set.frame]);
  if (!areSmall(arguments, limits.maxRecurrentSetNodes))
    return std::nullopt;
  for (size_t i = set.frame; i < frames.back(); ++i)
    if (subject.graph[stack[i].function].isProcedure && !stack[i].suspension &&
        !llvm::is_contained(set.neverReturn, stack[i].function))
      set.neverReturn.push_back(stack[i].function);

  TraceScope trace(context.tracer, Activity::RecurrentSet, domain.name, set.neverReturn);
  try {
    // The kernel takes no fact here that may rest on a hint.
    auto meetsHint = [&](const Function &function) { return subject.graph[&function].meetsHint; };
    Workbench bench(context, limits.recurrentSetWork,
                    {.domain = &domain, .excludes = meetsHint, .assumesTotality = false});
    Abstraction &abstraction = bench.abstraction;
    Functions scope = scopeOfRecurrentSet(abstraction, start, set.neverReturn);
    if (!context.allows(scope.size(), limits.maxRecurrentSetFunctions))
      return std::nullopt;
    std::vector<BigInt> bounds;
    for (const Candidate &candidate :
         claimCandidates(subject, *start, domains::basic, ClaimKind::RecurrentSet))
      if (std::optional<BigInt> value =
              readConcrete(candidate.feature, {*start, arguments}, subject.shapes))
        bounds.push_back(*value);
    Inference inference(bench, scope, domain, ClaimKind::RecurrentSet, bounds);
    inference.sample(*start, arguments, witness.fuel);
    set.invariants = inference.inferInvariants(
        scope,
        [&](const Function *function) {
          return noneReturns(abstraction, function, set.neverReturn);
        },
        [](const Call &) { return false; });
    for (const Condition &condition : conditionsOf(abstraction, set, start, arguments))
      if (!abstraction.proves(condition.hypothesis, condition.goal))
        return std::nullopt;
    set.facts = Workbench::factsIn(bench.consulted());
  } catch (const Exhausted &) {
    return std::nullopt;
  }
  trace.succeeds(true);
  return set;
}

} // namespace termcheck::search
