// Checks one proof, of any kind. Kernel.cpp keeps what is accepted.
#include "termcheck/Kernel/Kernel.h"

#include "termcheck/Basic/Statistics.h"
#include "termcheck/Kernel/Divergence.h"
#include "termcheck/Kernel/Induction.h"
#include "termcheck/Kernel/Statements.h"

namespace termcheck::kernel {

using namespace abstraction;
using core::Function;

/// Equal calls share their facts whatever their depths, and a run has no depth at all. Reading a
/// call runs the body again, on calls that are no shorter than the one in hand.
static bool isBeyondValues(Root root) { return root == Root::Depth || root == Root::Call; }

/// What the solver may spend on one theorem, at most: about ten seconds.
constexpr uint64_t workPerTheorem = 10'000'000;

/// The check of one proof.
class Kernel::Check {
public:
  Kernel &kernel;
  logic::Session &session;
  Listener *listener;
  Assumptions &assumptions;

  /// By induction on the length of a call's run: the calls inside it that have returned are
  /// shorter. A hint runs only functions of lower components, whose facts do not rest on these.
  void operator()(const FactsProof &proof) const {
    requireAccepted(proof.facts);
    Claims assumed = proof.facts;
    for (const auto &[function, clauses] : proof.claimed)
      llvm::append_range(assumed[function], clauses);
    forbid(assumed, isBeyondValues, "a fact reads more than the arguments and the result");
    const CallGraph &graph = kernel.subject.graph;
    for (const auto &entry : proof.claimed)
      if (graph[entry.first].component != graph[proof.claimed.begin()->first].component)
        throw Rejected("facts are claimed together of functions that are not mutually recursive");
    Abstraction abstraction(kernel.subject, allOf(assumed), kernel.totality(), session);
    for (const auto &entry : proof.claimed) {
      const State &state = abstraction.bodyOf(entry.first).state;
      Formula returns = assumedOnReturn(abstraction, state);
      discharge(abstraction,
                {{Purpose::Fact, returns, abstraction.holds(proof.claimed, state), entry.first}});
    }
  }

  void operator()(const TotalityProof &proof) const {
    requireAccepted(proof.facts);
    requireOnlyArguments(proof.invariants);
    for (const Term *statement : proof.theorems)
      requireTheorem(statement);
    for (const Function *root : proof.roots)
      if (proof.invariants.count(root))
        throw Rejected("'" + root->name + "' is proved only for some arguments");
    Abstraction abstraction(kernel.subject, allOf(proof.facts), kernel.totality(), session);
    Scope scope = scopeOf(abstraction, proof.roots);
    for (const Function *function : scope.functions) {
      requireHintsProved(abstraction, *function);
      discharge(abstraction, obligationsOf(abstraction, function, proof.invariants),
                proof.theorems);
    }
    if (scope.sccs.size() != proof.sccs.size())
      throw Rejected("the proof is not of this program's cycles of calls");
    llvm::SmallDenseMap<const Function *, const SccProof *> named;
    for (const SccProof &part : proof.sccs)
      for (const Function *node : part.scc.nodes)
        named[node] = &part;
    for (auto [scc, inSamePosition] : llvm::zip(scope.sccs, proof.sccs))
      if (const SccProof *part = named.lookup(scc.nodes.front()))
        follow(abstraction, inOrderOf(scc, part->scc), part->steps, proof, scope);
      else
        follow(abstraction, scc, inSamePosition.steps, proof, scope);
  }

  void operator()(const LoopProof &proof) const {
    Replay replay(proof.witness, kernel.subject.program.types);
    if (replay.outcome != (proof.recurrentSet ? core::Outcome::OutOfFuel : core::Outcome::Repeats))
      throw Rejected("the witness for '" + proof.witness.entry->name + "' does not loop");
    if (kernel.subject.program.isLazy && !loopsLazily(kernel.subject, proof, replay))
      throw Rejected("the witness for '" + proof.witness.entry->name +
                     "' may loop only if it is evaluated strictly");
    if (const std::optional<RecurrentSet> &set = proof.recurrentSet) {
      llvm::ArrayRef<core::Evaluator::Frame> stack = replay.evaluator.stack();
      if (set->frame >= stack.size() || stack[set->frame].suspension)
        throw Rejected("the witness does not enter the recurrent set");
      requireAccepted(set->facts);
      for (const auto &[function, clauses] : set->facts) {
        // A hint ends only on total arguments, which those in a recurrent set need not be.
        if (kernel.subject.graph[function].meetsHint)
          throw Rejected("a recurrent set uses a fact that may rest on a hint");
        // The calls inside would be taken not to return, with no check that they are in the set.
        if (llvm::any_of(clauses, [](const Clause &clause) { return clause.isDefinition; }))
          throw Rejected("a recurrent set unfolds a definition");
      }
      requireOnlyArguments(set->invariants);
      forbid(set->invariants, isBeyondValues, "a recurrent set reads more than the arguments");
      Abstraction abstraction(kernel.subject, allOf(set->facts), Abstraction::nothingIsTotal,
                              session);
      discharge(abstraction, conditionsOf(abstraction, *set, stack[set->frame].function,
                                          replay.evaluator.argumentsOf(stack[set->frame])));
    }
  }

  /// Induction.cpp says why this is sound.
  void operator()(const InductionProof &proof) const {
    for (const Theorem &theorem : proof.theorems) {
      if (findTheorem(proof.theorems, theorem.statement) != &theorem)
        throw Rejected("a theorem is stated twice");
      for (const Use &use : theorem.uses)
        if (!findTheorem(proof.theorems, use.statement))
          requireTheorem(use.statement);
      theory::Script script = scriptFor(kernel.subject, kernel.totality(), theorem, proof.theorems);
      if (!solve(script, theorem, std::min(workPerTheorem, session.budget.remaining()),
                 session.budget)
               .isUnsatisfiable)
        throw Rejected("a theorem for '" + proof.about->name + "' does not follow");
      // That the function of the induction is total may be used with no trace in the script.
      if (theorem.induction && theorem.induction->function)
        script.functions.push_back(theorem.induction->function);
      assumptions.merge(kernel.assumptionsOf(script.functions));
      if (listener)
        listener->theoremHolds(theorem, script.text);
    }
  }

private:
  void requireTheorem(const Term *statement) const {
    std::lock_guard lock(kernel.mutex);
    auto found = kernel.theorems.find(statement);
    if (found == kernel.theorems.end())
      throw Rejected("a theorem is used before it is proved");
    assumptions.insert(found->second.begin(), found->second.end());
  }

  void requireAccepted(const Claims &facts) const {
    std::lock_guard lock(kernel.mutex);
    for (const auto &[function, clauses] : facts)
      for (const Clause &clause : clauses)
        if (!clause.isDefinition && !llvm::is_contained(kernel.acceptedFacts[function], clause))
          throw Rejected("a fact about '" + function->name + "' is used before it is proved");
  }

  static void requireOnlyArguments(const Claims &invariants) {
    forbid(invariants, isAfterReturn, "an invariant reads a result");
  }

  static void forbid(const Claims &claims, bool (*isForbidden)(Root), const char *problem) {
    for (const auto &entry : claims)
      for (const Clause &clause : entry.second)
        for (const Linear &linear : clause.alternatives)
          for (const Linear::Term &term : linear.terms)
            if (isForbidden(term.feature.place.root) || isForbidden(term.feature.key.root))
              throw Rejected(problem);
  }

  void requireHintsProved(const Abstraction &abstraction, const Function &function) const {
    for (const core::Hint &hint : function.hints.all())
      if (!abstraction.isUsable(hint, function))
        throw Rejected("a hint of '" + function.name + "' is not proved to end");
    if (function.hints.postcondition)
      requireAccepted({{&function, {postconditionClause()}}});
  }

  void follow(Abstraction &abstraction, const Scc &first, const ProofSteps &steps,
              const TotalityProof &proof, const Scope &scope) const {
    std::string name = first.nodes.front()->name;
    Check{kernel, session, nullptr, assumptions}.discharge(
        abstraction, measureHintConditions(abstraction, first, proof.invariants), proof.theorems);
    std::vector<Scc> open{first};
    for (const Step &step : steps) {
      if (open.empty())
        throw Rejected("the proof for '" + name + "' has too many steps");
      Scc scc = std::move(open.back());
      open.pop_back();
      std::vector<Scc> rest = remainder(scc, step);
      std::vector<Condition> conditions =
          step.rule == Rule::Order ? orderConditions(abstraction, scc, step, proof.roots, scope)
                                   : conditionsOf(abstraction, scc, step, proof.invariants);
      if (listener)
        listener->stepHolds(abstraction, scc, step);
      discharge(abstraction, conditions, proof.theorems);
      open.insert(open.end(), rest.rbegin(), rest.rend());
    }
    if (!open.empty())
      throw Rejected("the proof for '" + name + "' leaves a cycle of calls open");
    if (listener)
      listener->sccHolds(abstraction, first);
  }

  void discharge(Abstraction &abstraction, std::vector<Condition> conditions,
                 core::TermRange proved = {}) const {
    for (Condition &condition : conditions) {
      const Term *statement = proved.empty() ? nullptr : statementOf(kernel.subject, condition);
      if (statement && llvm::is_contained(proved, statement)) {
        condition.statement = statement;
      } else if (condition.statement ? condition.statement != kernel.subject.terms.truth(true)
                                     : !abstraction.proves(condition.hypothesis, condition.goal)) {
        llvm::StringRef call = condition.inlining ? condition.inlining->site->range.text() : "";
        throw Rejected("a side condition of '" + condition.function->name + "' does not hold" +
                       (call.empty() ? "" : " at the call '" + call.str() + "'"));
      }
      if (listener)
        listener->conditionHolds(abstraction, condition);
    }
  }
};

Assumptions Kernel::run(const Proof &proof, logic::Session &session, Listener *listener) {
  PhaseTimer timer(Phase::Kernel);
  Assumptions assumed;
  try {
    std::visit(Check{*this, session, listener, assumed}, proof);
  } catch (const Malformed &malformed) {
    throw Rejected(malformed.what());
  }
  return assumed;
}

} // namespace termcheck::kernel
