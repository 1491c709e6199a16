#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Summary.h"
#include "termcheck/Kernel/Divergence.h"
#include "termcheck/Search/Concrete.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;
using explain::quoted;

constexpr size_t longestBreach = 160;

void Blamer::run() {
  if (const Cycle *cycle = attempt.stuckCycle())
    return blameCycle(*cycle);
  for (const Function *function : attempt.scope.functions)
    if (blameHints(*function))
      return;
  std::vector<Condition> duties = dutiesOf(abstraction, attempt.scope, {});
  shared.facts.gather(abstraction, Detail::Basic, bench.facts);
  for (const Condition &duty : duties)
    if (!abstraction.proves(duty.hypothesis, duty.goal))
      return blameDuty(duty);
}

/// The innermost call on the trail that stands in the entry's own definition.
SourceRange Blamer::ownSite(const Function *function, const Trail *trail) const {
  return explain::innermostSite(
      *function, trail, [&](const Function &enclosing) { return enclosing.owner == entry.owner; });
}

/// The last call in the entry's own text on a shortest way to `target`.
SourceRange Blamer::wayTo(const Function *target) {
  llvm::DenseMap<const Function *, SourceRange> reached{{&entry, entry.range}};
  for (std::deque<const Function *> pending{&entry}; !pending.empty() && !reached.count(target);
       pending.pop_front())
    for (const Call &call : abstraction.bodyOf(pending.front()).calls) {
      SourceRange own = ownSite(pending.front(), call.trail);
      if (!shared.kernel.isTotal(call.callee.function) &&
          reached.try_emplace(call.callee.function, own ? own : reached.lookup(pending.front()))
              .second)
        pending.push_back(call.callee.function);
    }
  return reached.lookup(target);
}

/// Points at the call if it is the user's, and else at their call that leads there.
void Blamer::point(const Function *function, const Trail *trail, SourceRange fallback) {
  failure.call = ownSite(function, trail);
  if (!failure.call)
    failure.call = fallback && function->owner == entry.owner ? fallback : wayTo(function);
  SourceRange inner =
      trail ? explain::innermostSite(*function, trail, [](const Function &) { return true; })
            : fallback;
  if (inner && inner != failure.call)
    failure.notes.push_back({"which leads here", inner});
}

void Blamer::showBreach(const Condition &condition) {
  logic::Context &logic = abstraction.logic;
  logic::Model model;
  bool isTelling = !logic.isFalse(condition.goal) || condition.before != condition.after ||
                   (loop && !loop->trap && !condition.before.isConstant());
  if (condition.purpose == Purpose::Fact && logic.isFalse(condition.goal))
    failure.breach = {"it is false whatever the arguments are"};
  if (!isTelling ||
      abstraction.check(logic.all({condition.hypothesis, logic.negate(condition.goal),
                                   isOnLoop(*condition.function)}),
                        &model, {condition.before, condition.after}) != logic::Answer::Satisfiable)
    return;
  std::string values = explain::Names(abstraction)
                           .values(model, {condition.hypothesis, condition.goal,
                                           logic.atLeast(condition.before, 0)});
  std::string text = explain::describeCondition(abstraction, condition);
  auto isData = [](const Local &parameter) { return !parameter.type->is(DataForm::Closure); };
  // For a measure of our own choosing, such a note would say more about us than about the program.
  bool isNoise = text.size() > longestBreach || llvm::StringRef(values).contains("…") ||
                 (condition.before == condition.after &&
                  llvm::count_if(condition.function->parameters(), isData) > 1);
  if (isNoise && condition.purpose == Purpose::Falls && !condition.hint)
    return;
  failure.breach = {text + (values.empty() ? " may fail" : " fails") +
                    (values.empty() ? "" : " when " + values)};
  // Such values may be ones that the callee never really returns.
  for (const Call &call : abstraction.bodyOf(condition.function).calls)
    if (const Symbol *result = call.callee.result;
        !loop && result->source && call.callee.function->kind != FunctionKind::Anonymous &&
        llvm::StringRef(values).contains(explain::Names(abstraction).symbol(result))) {
      failure.breach->message +=
          ", as far as is known of what " + quoted(*call.callee.function) + " returns";
      break;
    }
}

/// That `function` has the arguments of its first call on the loop, if there is a loop.
Formula Blamer::isOnLoop(const Function &function) {
  constexpr size_t largestShown = 100;
  if (!loop)
    return abstraction.logic.truth(true);
  Replay replay(loop->witness, shared.subject.program.types);
  for (const Evaluator::Frame &frame : replay.evaluator.stack().drop_front(
           loop->trap ? loop->trap->frame : replay.evaluator.repeatedFrame())) {
    llvm::ArrayRef<Value> values = replay.evaluator.argumentsOf(frame);
    if (frame.function != &function || frame.suspension || !areSmall(values, largestShown))
      continue;
    llvm::SmallVector<Formula, 4> equalities;
    for (auto [argument, value] : llvm::zip(abstraction.bodyOf(&function).state.arguments, values))
      equalities.push_back(abstraction.symbols.equal(
          argument, abstraction.symbols.fromValue(value, argument->type)));
    return abstraction.logic.all(equalities);
  }
  return abstraction.logic.truth(false);
}

Failure blame(Prover::Shared &shared, const Function &entry, const Attempt &attempt,
              const LoopProof *loop) {
  Blamer blamer(shared, entry, attempt, loop);
  try {
    blamer.run();
  } catch (const Exhausted &) {
    blamer.failure.breach.reset();
  }
  if (attempt.ranOutOfBudget)
    blamer.failure.notes.push_back({"the search outgrew its budget; a larger --effort may help"});
  return std::move(blamer.failure);
}

} // namespace termcheck::search
