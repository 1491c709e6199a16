#include "Blamer.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Summary.h"
#include "termcheck/Kernel/Statements.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;

constexpr size_t longestCondition = 120;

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
  if (inner && inner != report.call && !isBuiltIn(inner))
    report.notes.push_back({"which leads here", inner});
}

void Blamer::showOpenCondition(const Condition &condition) {
  if (loop)
    return;
  std::string text = explain::describeCondition(abstraction, condition);
  if (text.size() <= longestCondition && !abstraction.logic.isFalse(condition.goal) &&
      text.find("…") == std::string::npos && text.find("(if ") == std::string::npos)
    report.counterexample = {"it is not known whether " + text};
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
  if (failure.ranOutOfBudget && !blamer.report.suggestion &&
      !llvm::StringRef(blamer.report.reason).contains("--effort"))
    blamer.report.notes.emplace_back().message =
        "the search outgrew its budget; a larger --effort may help";
  return std::move(blamer.report);
}

Report explainFailure(SearchContext &context, const Function &entry, const Failure &failure) {
  Report report = blameCall(context, entry, failure);
  if (failure.loop) {
    Report unproved = std::exchange(report, describeLoop(context.subject, *failure.loop));
    if (unproved.explainsLoop) {
      report.call = unproved.call;
      report.notes.insert(report.notes.begin(), {unproved.reason});
      std::erase_if(report.notes, [](const Note &note) { return note.range; });
    }
  }
  if (!report.suggestion)
    report.suggestion = suggestPrecondition(context, entry, failure);
  for (const Function *function : report.cycle)
    if (function->owner && !llvm::is_contained(report.culprits, function->owner))
      report.culprits.push_back(function->owner);
  return report;
}

} // namespace termcheck::blame
