#include "Claims.h"

#include "TheoremProver.h"

#include "termcheck/Kernel/Statements.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

/// Proves the statements about `functions` by their own recursion or else one by one, and tells
/// `observer` of those that the kernel accepts. Says whether the budget was enough.
bool proveClaims(SearchContext &context, const Functions &functions, bool areRecursive,
                 llvm::function_ref<const Term *(const Function &)> statementOf,
                 Observer &observer) try {
  TraceScope trace(context.tracer, Activity::Claim, "", functions);
  TheoremProver prover(context, *functions.front(), limits.claimWork);
  TermList statements;
  Functions plausible;
  for (const Function *function : functions)
    if (const Term *statement = statementOf(*function);
        !refute(context.subject, statement, prover.budget)) {
      statements.push_back(statement);
      plausible.push_back(function);
    }
  auto accept = [&](TermRange proved) {
    for (InductionProof &proof : prover.submit(proved)) {
      observer.checking();
      observer.accepted(std::move(proof));
    }
    trace.succeeds(true);
  };
  if (areRecursive && !statements.empty() && prover.proveTogether(statements, plausible))
    accept(statements);
  else
    for (auto [statement, function] : llvm::zip(statements, plausible))
      if (prover.prove(statement, function->lemma ? *function->lemma : *function,
                       TheoremProver::Effort::Claimed))
        accept(statement);
  return true;
} catch (const Exhausted &) {
  return false;
} catch (const Malformed &) {
  return true;
} catch (const Rejected &rejection) {
  context.tracer.rejected(rejection);
  return true;
}

/// Whether the lemma as the user wrote it has been tried, in vain. No instance would fare better.
bool hasFailedElsewhere(const SearchContext &context, const Function &proof) {
  const Subject &subject = context.subject;
  for (const auto &entries : subject.instances.entries)
    for (const Function *entry : entries)
      if (entry->generic == proof.lemma->generic)
        return subject.graph[entry->hints.proof.function].component <
                   subject.graph[&proof].component &&
               !context.kernel.theoremOf(*entry);
  return false;
}

} // namespace

void provePostconditions(SearchContext &context, const Component &component, Observer &observer) {
  const CallGraph &graph = context.subject.graph;
  Functions claiming;
  llvm::copy_if(component.members, std::back_inserter(claiming), [&](const Function *member) {
    const Hint &hint = member->hints.postcondition;
    return hint && member->body && context.kernel.isTotal(hint.function) &&
           (graph[hint.function].mayStray ||
            !llvm::is_contained(context.facts.about(*member, domains::hints),
                                postconditionClause()));
  });
  if (claiming.empty())
    return;
  proveClaims(
      context, claiming, component.isRecursive,
      [&](const Function &function) { return postconditionStatement(context.subject, function); },
      observer);
  for (const Function *function : claiming)
    if (context.kernel.hasPostcondition(*function))
      context.facts.notePostcondition(*function);
}

void proveLemmas(SearchContext &context, const Component &component, llvm::ArrayRef<Goal> goals,
                 Observer &observer) {
  const Subject &subject = context.subject;
  Functions open;
  llvm::copy_if(component.members, std::back_inserter(open), [&](const Function *proof) {
    return proof->lemma && !proof->lemma->generic->isAssumed && context.kernel.isTotal(proof) &&
           !hasFailedElsewhere(context, *proof);
  });
  bool isWithinBudget = true;
  for (Strength strength : {Strength::GivesTrue, Strength::RaisesNoError, Strength::IsNotFalse}) {
    // The weaker forms differ only where a function that the lemma is given may not return.
    Functions tried;
    llvm::copy_if(open, std::back_inserter(tried), [&](const Function *proof) {
      const FunctionInfo &info = subject.graph[proof->lemma];
      if (strength == Strength::IsNotFalse)
        return proof->takesClosure() && (info.mayAbort || !context.kernel.isTotal(proof->lemma));
      bool isWeakEnough = info.mayStray && !mayHideErrors(subject, *proof->lemma);
      return context.kernel.isTotal(proof->lemma) &&
             (strength == Strength::RaisesNoError
                  ? isWeakEnough
                  : !isWeakEnough || proof->lemma->hints.precondition);
    });
    if (!tried.empty())
      isWithinBudget &= proveClaims(
          context, tried, component.isRecursive,
          [&](const Function &proof) { return lemmaStatement(subject, *proof.lemma, strength); },
          observer);
    std::erase_if(open,
                  [&](const Function *proof) { return context.kernel.theoremOf(*proof->lemma); });
  }
  for (const Goal &goal : goals)
    if (goal.isReported && llvm::is_contained(open, goal.function))
      observer.notProved(goal, !isWithinBudget);
}

std::optional<Values> findCounterexample(const Subject &subject, const Term *statement) try {
  Budget budget(limits.claimWork.value, "");
  return refute(subject, statement, budget);
} catch (const Exhausted &) {
  return std::nullopt;
}

} // namespace termcheck::search
