#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Origin.h"
#include "termcheck/Explain/Summary.h"
#include "termcheck/Kernel/Divergence.h"
#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/Concrete.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;
using explain::quoted;

constexpr size_t longestCounterexample = 160;

void Blamer::run() {
  if (failure.stuck)
    return blameScc(*failure.stuck);
  for (const Function *function : failure.scope.functions)
    if (blameHints(*function))
      return;
  for (const Function *function : failure.scope.functions)
    for (const Condition &obligation : obligationsOf(abstraction, function, {}))
      if (!holds(obligation))
        return blameObligation(obligation);
}

bool Blamer::holds(const Condition &condition) {
  const Term *statement = statementOf(context.subject, condition);
  if (failure.unproved)
    return statement != failure.unproved;
  return (statement && context.kernel.hasTheorem(statement)) ||
         abstraction.proves(condition.hypothesis, condition.goal);
}

/// The innermost call of the inlining context that stands in the entry's own definition.
SourceRange Blamer::ownSite(const Function *function, const InliningContext *inlining) const {
  return explain::innermostSite(*function, inlining, [&](const Function &enclosing) {
    return enclosing.owner == entry.owner;
  });
}

/// The last call in the entry's own text on a shortest way to `target`.
SourceRange Blamer::wayTo(const Function *target) {
  llvm::DenseMap<const Function *, SourceRange> reached{{&entry, entry.range}};
  for (std::deque<const Function *> pending{&entry}; !pending.empty() && !reached.count(target);
       pending.pop_front())
    for (const Call &call : abstraction.bodyOf(pending.front()).calls) {
      SourceRange own = ownSite(pending.front(), call.inlining);
      if (!context.kernel.isTotal(call.callee.function) &&
          reached.try_emplace(call.callee.function, own ? own : reached.lookup(pending.front()))
              .second)
        pending.push_back(call.callee.function);
    }
  return reached.lookup(target);
}

/// Points at the call if it is the user's, and else at their call that leads there.
void Blamer::point(const Function *function, const InliningContext *inlining,
                   SourceRange fallback) {
  report.call = ownSite(function, inlining);
  if (!report.call)
    report.call = fallback && function->owner == entry.owner ? fallback : wayTo(function);
  SourceRange inner =
      inlining ? explain::innermostSite(*function, inlining, [](const Function &) { return true; })
               : fallback;
  if (inner && inner != report.call)
    report.notes.push_back({"which leads here", inner});
}

void Blamer::showCounterexample(const Condition &condition, Formula alsoAssumed) {
  logic::Context &logic = abstraction.logic;
  logic::Model model;
  bool isTelling = !logic.isFalse(condition.goal) || condition.before != condition.after ||
                   (loop && !loop->recurrentSet && !condition.before.isConstant());
  if (condition.purpose == Purpose::Fact && logic.isFalse(condition.goal))
    report.counterexample = {"it is false whatever the arguments are"};
  if (!isTelling ||
      abstraction.check(
          logic.all({condition.hypothesis, logic.negate(condition.goal),
                     isOnLoop(*condition.function), alsoAssumed ? alsoAssumed : logic.truth(true)}),
          &model, {condition.before, condition.after}) != logic::Answer::Satisfiable)
    return;
  explain::Names::Values values = explain::Names(abstraction)
                                      .values(model, {condition.hypothesis, condition.goal,
                                                      logic.atLeast(condition.before, 0)});
  std::string text = explain::describeCondition(abstraction, condition);
  auto isData = [](const Local &parameter) { return !parameter.type->is(DataForm::Closure); };
  // For a measure of our own choosing, such a note would say more about us than about the program.
  bool isNoise = text.size() > longestCounterexample || values.isCutShort ||
                 (condition.before == condition.after &&
                  llvm::count_if(condition.function->parameters(), isData) > 1);
  if (isNoise && condition.purpose == Purpose::Falls && !condition.hint)
    return;
  report.counterexample = {text +
                           (values.text.empty() ? " may fail" : " fails when " + values.text)};
  // Such values may be ones that the callee never really returns.
  auto isShown = [&](const Symbol *whole) {
    return llvm::any_of(values.symbols, [&](const Symbol *part) {
      while (part && part != whole)
        part = part->parent;
      return part != nullptr;
    });
  };
  for (const Call &call : abstraction.bodyOf(condition.function).calls)
    if (!loop && explain::sourceOf(abstraction.provenance, call.callee.result) &&
        call.callee.function->kind != FunctionKind::Anonymous && isShown(call.callee.result)) {
      report.counterexample->message +=
          ", as far as is known of what " + quoted(*call.callee.function) + " returns";
      break;
    }
}

/// That `function` has the arguments of its first call on the loop, if there is a loop.
Formula Blamer::isOnLoop(const Function &function) {
  constexpr size_t largestShown = 100;
  if (!loop)
    return abstraction.logic.truth(true);
  Replay replay(loop->witness, context.subject.program.types);
  for (const Evaluator::Frame &frame : replay.evaluator.stack().drop_front(
           loop->recurrentSet ? loop->recurrentSet->frame : replay.evaluator.repeatedFrame())) {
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

static Report blameCall(SearchContext &context, const Function &entry, const Failure &failure) {
  Blamer blamer(context, entry, failure);
  try {
    blamer.run();
  } catch (const Exhausted &) {
    blamer.report.counterexample.reset();
  } catch (const Malformed &) {
    blamer.report.counterexample.reset();
  }
  if (failure.ranOutOfBudget && !llvm::StringRef(blamer.report.reason).contains("--effort"))
    blamer.report.notes.push_back({"the search outgrew its budget; a larger --effort may help"});
  return std::move(blamer.report);
}

Report explainFailure(SearchContext &context, const Function &entry, const Failure &failure) {
  Report report = blameCall(context, entry, failure);
  if (failure.loop) {
    Report unproved = std::exchange(report, describeLoop(context.subject, *failure.loop));
    if (unproved.explainsLoop) {
      report.call = unproved.call;
      report.notes = {{unproved.reason}};
    }
    if (unproved.call == report.call)
      report.counterexample = unproved.counterexample;
  }
  report.suggestion = suggestPrecondition(context, entry, failure);
  return report;
}

} // namespace termcheck::blame
