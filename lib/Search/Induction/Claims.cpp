#include "Claims.h"

#include "TheoremProver.h"

#include "termcheck/Kernel/Statements.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

/// A function that recurs through a fold or a map cannot give that a hint. So each such procedure
/// gets the `ensures` hints of the others, in whichever of its own arguments the runs bear out.
void carryOver(const Subject &subject, TermList &statements, Functions &functions, Budget &budget) {
  TermPool &terms = subject.terms;
  Functions claiming = functions;
  for (const Function *member :
       subject.graph.components()[subject.graph[claiming[0]].component].members) {
    if (!subject.graph[member].isProcedure || member->hints.postcondition)
      continue;
    TermList parameters = terms.parametersOf(*member);
    const Term *result = terms.call(TermKind::Call, member, parameters),
               *claims = terms.truth(true);
    const Term *returns = terms.call(TermKind::Returns, member, parameters);
    for (const Function *function : claiming) {
      const Term *claim =
          theory::denote(subject, *function->hints.postcondition.function,
                         terms.parametersOf(*function->hints.postcondition.function))
              .value;
      if (!claim || function->resultType != member->resultType)
        continue;
      if (const Hint &hint = function->hints.precondition)
        if (const Term *applies =
                theory::denote(subject, *hint.function, terms.parametersOf(*function)).value)
          claim = terms.implies(applies, claim);
      const Term *own = terms.variable(function->arity, function->resultType);
      for (const Term *filled :
           fillings(terms, claim, placesOf(subject, parameters), {{own, result}}))
        if (!refute(subject, terms.implies(returns, filled), budget))
          claims = terms.both(claims, filled);
    }
    if (claims != terms.truth(true)) {
      statements.push_back(terms.implies(returns, claims));
      functions.push_back(member);
    }
  }
}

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
  TermList joint = statements;
  Functions members = plausible;
  if (!plausible.empty() && !plausible[0]->lemma)
    carryOver(context.subject, joint, members, prover.budget);
  if (areRecursive && !statements.empty() && prover.proveTogether(joint, members))
    accept(statements);
  else
    for (auto [statement, function] : llvm::zip(statements, plausible))
      if (prover.prove(statement, function->lemma ? *function->lemma : *function, Effort::Claimed))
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

} // namespace

void provePostconditions(SearchContext &context, const Component &component, Observer &observer) {
  const CallGraph &graph = context.subject.graph;
  Functions claiming;
  llvm::copy_if(component.members, std::back_inserter(claiming), [&](const Function *member) {
    const Hint &hint = member->hints.postcondition;
    return hint && member->body && context.kernel.isTotal(hint.function) &&
           (graph[hint.function].mayStray ||
            !llvm::is_contained(context.facts.about(*member, domains::basic),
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
  // The other instances follow from the general ones, but a proof may recur through some.
  if (llvm::none_of(component.members, [&](const Function *proof) {
        return proof->lemma &&
               subject.instances.generalLemmas.lookup(proof->lemma->generic) == proof->lemma;
      }))
    return;
  Functions open;
  llvm::copy_if(component.members, std::back_inserter(open), [&](const Function *proof) {
    return proof->lemma && !proof->lemma->generic->isAssumed && context.kernel.isTotal(proof);
  });
  bool isWithinBudget = true;
  for (Strength strength : {Strength::GivesTrue, Strength::RaisesNoError}) {
    // The two differ only where a function that the lemma is given may not return.
    Functions tried;
    llvm::copy_if(open, std::back_inserter(tried), [&](const Function *proof) {
      const Function &lemma = *proof->lemma;
      bool isWeakEnough = subject.graph[&lemma].mayStray && !mayHideErrors(subject, lemma);
      return context.kernel.isTotal(&lemma) &&
             (strength == Strength::RaisesNoError ? isWeakEnough
                                                  : !isWeakEnough || lemma.hints.precondition);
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
