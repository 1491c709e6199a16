#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;
using explain::excerpt;
using explain::quoted;

bool Blamer::blameHints(const Function &function) {
  for (const Hint &hint : function.hints.all()) {
    if (abstraction.isUsable(hint, function))
      continue;
    bool isCircular =
        shared.subject.graph[hint.function].component == shared.subject.graph[&function].component;
    if (hint.function == function.hints.descent.function && !isCircular)
      failure.reason =
          "the relation '" + excerpt(hint.range) + "' is not proved to be well-founded";
    else
      failure.reason = "the hint '" + excerpt(hint.range) + "' " +
                       (isCircular ? "is circular: it calls " + quoted(function)
                                   : "is not itself proved to end");
    point(&function, nullptr, hint.range);
    return true;
  }
  const Hint &promise = function.hints.postcondition;
  if (!promise)
    return false;
  Claims proved;
  for (Detail detail : {Detail::Promised, Detail::Basic, Detail::Guards, Detail::Elements,
                        Detail::Occurrences, Detail::Constructors})
    shared.facts.gather(&function, detail, proved);
  if (llvm::is_contained(proved[&function], postconditionClause()))
    return false;
  failure.reason = "the hint '" + excerpt(promise.range) + "' is not proved";
  point(&function, nullptr, promise.range);
  const State &state = abstraction.bodyOf(&function).state;
  bench.facts[&function] = {postconditionClause()};
  showBreach({Purpose::Fact, assumedOnReturn(abstraction, state),
              abstraction.holds(postconditionClause(), state), &function});
  return true;
}

void Blamer::blameDuty(const Condition &duty) {
  point(duty.function, duty.trail, duty.trail ? SourceRange{} : duty.hint);
  if (duty.purpose == Purpose::NoObstacle) {
    failure.reason =
        duty.trail ? "it uses a function from a type that is not strictly positive, which may loop"
                   : "specialising its function arguments outgrew the budget";
    return;
  }
  failure.reason = duty.purpose == Purpose::Requirement
                       ? "the call may not meet the hint '" + excerpt(duty.hint) + "'"
                       : "the hint '" + excerpt(duty.hint) + "' may raise an error";
  failure.explainsLoop = duty.purpose == Purpose::Requirement;
  showBreach(duty);
}

} // namespace termcheck::search
