#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/Strategy.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;
using explain::excerpt;
using explain::quoted;

void Blamer::blameHint(const Function &function, SourceRange hint) {
  point(&function, nullptr, hint);
  if (function.owner)
    report.culprits = {function.owner};
  if (function.owner == entry.owner)
    report.failedHint = hint;
}

bool Blamer::blameHints(const Function &function) {
  for (const Hint &hint : function.hints.all()) {
    if (abstraction.isUsable(hint, function))
      continue;
    bool isCircular = context.subject.graph[hint.function].component ==
                      context.subject.graph[&function].component;
    if (hint.function == function.hints.descent.function && !isCircular)
      report.reason = "the relation '" + excerpt(hint.range) + "' is not proved to be well-founded";
    else
      report.reason = "the hint '" + excerpt(hint.range) + "' " +
                      (isCircular ? "is circular: it calls " + quoted(function)
                                  : "is not itself proved to end");
    blameHint(function, hint.range);
    return true;
  }
  const Hint &ensures = function.hints.postcondition;
  auto provesIt = [&](const Stage &stage) {
    return stage.domain && context.facts.hasPostcondition(function, *stage.domain);
  };
  if (!ensures || llvm::any_of(strategy(), provesIt))
    return false;
  report.reason = "the hint '" + excerpt(ensures.range) + "' is not proved";
  blameHint(function, ensures.range);
  if (context.subject.graph[&function].isExact && context.subject.graph[ensures.function].isExact &&
      showRefutation(function, postconditionStatement(context.subject, function),
                     /*showsResult=*/true))
    return true;
  const Body &body = abstraction.bodyOf(&function);
  if (abstraction.logic.isFalse(abstraction.holds(postconditionClause(), body.state)))
    report.counterexample = {"it is false whatever the arguments are"};
  return true;
}

void Blamer::blameObligation(const Condition &obligation) {
  point(obligation.function, obligation.inlining,
        obligation.inlining ? SourceRange{} : obligation.hint);
  if (obligation.purpose == Purpose::NoObstacle) {
    report.reason =
        obligation.inlining
            ? "it uses a function from a type that is not strictly positive, which may loop"
            : "specialising its function arguments outgrew the budget";
    return;
  }
  report.reason = obligation.purpose == Purpose::Requirement
                      ? "the call may not meet the hint '" + excerpt(obligation.hint) + "'"
                      : "the hint '" + excerpt(obligation.hint) + "' may raise an error";
  if (obligation.purpose == Purpose::HintIsSafe && obligation.function->owner == entry.owner)
    report.failedHint = obligation.hint;
  report.explainsLoop = obligation.purpose == Purpose::Requirement;
  if (obligation.purpose == Purpose::Requirement) {
    const Call &call =
        *llvm::find_if(abstraction.bodyOf(obligation.function).calls,
                       [&](const Call &each) { return each.inlining == obligation.inlining; });
    HintValue run = abstraction.evaluate(call.callee.function->hints.precondition, call.callee);
    if (abstraction.proves(obligation.hypothesis,
                           abstraction.logic.any({obligation.goal, run.isLost}))) {
      report.reason += ", which applies a function that may raise an error; make the same "
                       "application before the call";
      return;
    }
  }
  if (!showRefutation(*obligation.function, statementOf(context.subject, obligation)))
    showOpenCondition(obligation);
  // The run has shown an error, or a call that breaks the hint, and not that the hint is false.
  report.isFalse = false;
}

} // namespace termcheck::blame
