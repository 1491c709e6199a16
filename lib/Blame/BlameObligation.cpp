#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/Strategy.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;
using explain::excerpt;
using explain::quoted;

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
    point(&function, nullptr, hint.range);
    return true;
  }
  const Hint &ensures = function.hints.postcondition;
  auto provesIt = [&](const Stage &stage) {
    return stage.domain && context.facts.hasPostcondition(function, *stage.domain);
  };
  if (!ensures || llvm::any_of(strategy(), provesIt))
    return false;
  report.reason = "the hint '" + excerpt(ensures.range) + "' is not proved";
  point(&function, nullptr, ensures.range);
  if (context.subject.graph[&function].isExact && context.subject.graph[ensures.function].isExact &&
      showRefutation(function, postconditionStatement(context.subject, function),
                     /*showsResult=*/true))
    return true;
  // The values should be those at which an induction fails, so the hint holds of the calls inside.
  const Body &body = abstraction.bodyOf(&function);
  logic::Context &logic = abstraction.logic;
  llvm::SmallVector<Formula, 4> hypotheses{assumedOnReturn(abstraction, body.state)};
  for (const Call &call : body.calls)
    if (call.callee.function == &function)
      hypotheses.push_back(logic.implies(abstraction.factsApplyTo(call.callee),
                                         abstraction.holds(postconditionClause(), call.callee)));
  showCounterexample({Purpose::Fact, hypotheses.front(),
                      abstraction.holds(postconditionClause(), body.state), &function},
                     logic.all(hypotheses));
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
    showCounterexample(obligation);
}

} // namespace termcheck::blame
