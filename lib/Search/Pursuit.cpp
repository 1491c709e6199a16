#include "Pursuit.h"

#include "Blame/Blame.h"
#include "Trim.h"

namespace termcheck::search {

using core::Function;

Pursuit::Pursuit(Prover::Shared &common, const Goal &pursued)
    : shared(common), goal(pursued), attempt(common, {pursued.function}) {}

bool Pursuit::begin() {
  if (attempt.advance(Tier::Measures))
    return true;
  if (!shared.options.seeksLoops)
    return false;
  LoopSearch loops(shared, *goal.function);
  loop = loops.trySmallInputs();
  if (loop || attempt.advance(Tier::Invariants))
    return true;
  if (goal.isReported)
    loop = loops.tryHarder();
  return loop.has_value();
}

std::optional<Failure> Pursuit::finish() {
  if (!loop && attempt.advance(Tier::Cases)) {
    submitProof();
    return std::nullopt;
  }
  return goal.isReported ? explainFailure() : Failure{"it is not proved"};
}

void Pursuit::submitProof() {
  if (shared.options.keepsProofs)
    trim(shared, attempt.proof);
  // What needs no invariant is proved for all arguments too.
  const CallGraph &graph = shared.subject.graph;
  for (const Function *function : attempt.scope.functions)
    if (function != goal.function && !attempt.proof.invariants.count(function) &&
        graph[function].component == graph[goal.function].component)
      attempt.proof.roots.push_back(function);
  shared.submit(std::move(attempt.proof), goal.function, attempt.reasons);
}

Failure Pursuit::explainFailure() {
  Failure failure = blame(shared, *goal.function, attempt, loop ? &*loop : nullptr);
  std::optional<Note> suggestion = suggestPrecondition(shared, *goal.function, attempt);
  if (suggestion)
    suggestion->message.insert(0, loop ? "it " : "at least it ");
  if (loop) {
    if (shared.options.keepsProofs)
      trim(shared, *loop);
    Failure unproved = std::exchange(failure, describeLoop(shared.subject, *loop));
    if (unproved.explainsLoop) {
      failure.call = unproved.call;
      failure.notes = {{unproved.reason}};
    }
    if (unproved.call == failure.call)
      failure.breach = unproved.breach;
    shared.submit(std::move(*loop), goal.function);
  }
  failure.suggestion = std::move(suggestion);
  return failure;
}

} // namespace termcheck::search
