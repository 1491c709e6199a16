// The oracles for the parts of a proof. A false fact or measure shows in a short run, long before
// it leads to a wrong verdict.

#include "Oracles.h"
#include "RaisingValues.h"
#include "Run.h"

#include "termcheck/Certificate/Certificate.h"
#include "termcheck/Explain/Terms.h"
#include "termcheck/Search/Trial.h"

#include "llvm/ADT/DenseSet.h"

namespace termcheck::hunt {
namespace {

using namespace abstraction;
using namespace core;
using namespace kernel;
using search::ConcreteCall;

constexpr uint64_t fuelForClaims = 200;
constexpr uint64_t stoppingPoints[] = {2, 3, 4, 5, 6, 8, 11, 15, 22, 40};
/// Reading a feature walks the whole value.
constexpr size_t largestValueRead = 300;

/// Is shown each proof as the kernel replays it, and tests the proof once it is accepted.
class ProofAudit : public Kernel::Listener {
public:
  ProofAudit(const Subject &checked, Coverage &counts)
      : subject(checked), coverage(counts), sampler(checked.shapes, {}) {}

  void run(const ProofsByComponent &proofs) {
    Kernel kernel(subject);
    recheck(subject, proofs, kernel, this, [&](unsigned, const Proof &proof) {
      if (const auto *totality = std::get_if<TotalityProof>(&proof))
        for (const Function *function : subject.instances.functions)
          if (kernel.isTotal(function))
            provedEarlier.insert({totality, function});
    });
    // A false assumption proves anything.
    if (!kernel.assumptionsOf(subject.instances.functions).empty())
      return;
    for (const std::vector<Proof> &ofComponent : proofs)
      for (const Proof &proof : ofComponent)
        std::visit([&](const auto &each) { audit(each); }, proof);
  }

private:
  void stepHolds(Abstraction &, const Scc &scc, const Step &step) override {
    sccs.emplace(&step, scc);
  }
  void conditionHolds(Abstraction &, const Condition &) override {}

  void audit(const InductionProof &proof) {
    constexpr unsigned trials = 60, largest = 8;
    Budget budget(UINT64_MAX, "");
    for (const Theorem &theorem : proof.theorems)
      for (unsigned round = 0; round < trials; ++round) {
        Values values;
        for (const Term *variable : variablesOf(theorem.statement))
          values.push_back(variable ? sampler.value(variable->type, round % largest) : nullptr);
        ++coverage.theorems;
        if (!search::Trial(subject.terms, budget, values).holds(theorem.statement).value_or(true))
          throw Finding(
              "the theorem " +
              explain::describeTerm(theorem.statement, explain::ownerOf(theorem, *proof.about)) +
              " is false");
      }
  }

  [[noreturn]] void fail(const std::string &claim, const ConcreteCall &call) const {
    throw Finding(claim + " is false at " +
                  showCall(subject.program, call.function, call.arguments));
  }

  /// An absent feature counts as 0, and clears `isPresent`.
  BigInt valueOf(const Linear &linear, const ConcreteCall &call, bool &isPresent) const {
    BigInt sum = linear.constant;
    for (const Linear::Term &term : linear.terms) {
      std::optional<BigInt> value = search::readConcrete(term.feature, call, subject.shapes);
      isPresent &= value.has_value();
      sum += value.value_or(0) * term.factor;
    }
    return sum;
  }

  bool holds(const Clause &clause, const ConcreteCall &call) const {
    if (clause == postconditionClause()) {
      Values withResult(call.arguments.begin(), call.arguments.end());
      withResult.push_back(call.result);
      return !isBroken(call.function.hints.postcondition, withResult);
    }
    return llvm::any_of(clause.alternatives, [&](const Linear &linear) {
      bool isPresent = true;
      return valueOf(linear, call, isPresent) >= 0 || !isPresent;
    });
  }

  static bool isBroken(const Hint &hint, llvm::ArrayRef<Value> arguments) {
    Evaluator evaluator(fuelForClaims, {});
    Outcome outcome = evaluator.call(*hint.function, arguments);
    // A hint need not answer for an error in a function that it is given.
    return (outcome == Outcome::Aborted && !holdsCode(arguments)) ||
           (outcome == Outcome::Returned && evaluator.result()->tag == falseTag);
  }

  void audit(const FactsProof &proof) {
    auto onReturn = [&](const Function &function, llvm::ArrayRef<Value> arguments,
                        const Value &result) {
      auto facts = proof.claimed.find(&function);
      if (facts == proof.claimed.end() || !search::areSmall(arguments, largestValueRead) ||
          !search::areSmall(result, largestValueRead) ||
          !search::meetsPrecondition(function, arguments))
        return;
      for (const Clause &fact : facts->second) {
        ++coverage.facts;
        if (ConcreteCall call{function, arguments, result}; !holds(fact, call))
          fail("a fact", call);
      }
    };
    for (const auto &entry : proof.claimed)
      for (const Values &arguments : sampleArguments(*entry.first, sampler))
        Evaluator(fuelForClaims, {.onReturn = onReturn}).call(*entry.first, arguments);
  }

  void audit(const TotalityProof &proof) {
    for (const Function *root : proof.roots)
      for (const Values &arguments : sampleArguments(*root, sampler)) {
        // Only the stack says who made a call and how, so the run is stopped at several points.
        for (uint64_t fuel : stoppingPoints) {
          Evaluator evaluator(fuel, {.watchesStack = true});
          Outcome outcome = evaluator.call(*root, arguments);
          auditStack(proof, evaluator);
          if (outcome != Outcome::OutOfFuel)
            break;
        }
      }
  }

  /// A proof covers the calls that lead down from its root, until one is of a function that was
  /// proved earlier. A closure may have been made by such a function, so we stop at those too.
  void auditStack(const TotalityProof &proof, const Evaluator &evaluator) {
    std::optional<ConcreteCall> caller;
    for (const Evaluator::Frame &frame : evaluator.stack()) {
      ConcreteCall call{*frame.function, evaluator.argumentsOf(frame)};
      if ((frame.site && frame.site->kind != ExprKind::Call) ||
          !search::areSmall(call.arguments, largestValueRead))
        return;
      if (const Hint &hint = call.function.hints.precondition;
          hint && isBroken(hint, call.arguments))
        fail("a 'requires'", call);
      if (provedEarlier.contains({&proof, frame.function}))
        return;
      if (!subject.graph[frame.function].isProcedure)
        continue;
      if (auto own = proof.invariants.find(frame.function); own != proof.invariants.end())
        for (const Clause &invariant : own->second) {
          ++coverage.invariants;
          if (!holds(invariant, call))
            fail("an invariant", call);
        }
      if (caller)
        for (const auto &[scc, argument] : proof.sccs)
          auditMeasure(argument.front(), *caller, call);
      caller.emplace(call);
    }
  }

  /// Only the first step on an SCC speaks of all calls; later ones, of what earlier ones left.
  void auditMeasure(const Step &step, const ConcreteCall &caller, const ConcreteCall &callee) {
    if ((step.rule != Rule::Rank && step.rule != Rule::Phase) ||
        !llvm::all_of(step.measures, isConcrete))
      return;
    const Scc &scc = sccs.at(&step);
    size_t source = llvm::find(scc.nodes, &caller.function) - scc.nodes.begin();
    size_t target = llvm::find(scc.nodes, &callee.function) - scc.nodes.begin();
    if (source == scc.nodes.size() || target == scc.nodes.size())
      return;
    // We do not know which of the edges between the two this call is.
    bool mustFall = true;
    for (unsigned i = 0; i < scc.edges.size(); ++i)
      if (scc.edges[i].source == source && scc.edges[i].target == target)
        mustFall &= llvm::is_contained(step.edges, i);
    bool isPresent = true;
    BigInt before = valueOf(step.measures[source], caller, isPresent);
    BigInt after = valueOf(step.measures[target], callee, isPresent);
    bool isRank = step.rule == Rule::Rank;
    ++coverage.measures;
    if (mustFall ? before <= after || (isRank && before < 0)
                 : before < after && (!isRank || after >= 0))
      fail("the claim on a measure, which goes from " + before.str() + " to " + after.str() + ",",
           callee);
  }

  static bool isConcrete(const Linear &measure) {
    return llvm::all_of(measure.terms, [](const Linear::Term &term) {
      return term.feature.place.root == Root::Parameter;
    });
  }

  /// The kernel has run the witness on the specialised program; this runs it on the original.
  void audit(const LoopProof &proof) {
    const Witness &witness = proof.witness;
    for (auto [definition, entries] :
         llvm::zip(subject.program.definitions, subject.instances.entries))
      for (auto [original, entry] : llvm::zip(definition.functions, entries))
        if (entry == witness.entry) {
          Run replay(*original, witness.arguments, fuelForWitness);
          replay.observe(witness.observed);
          if (replay.hasEnded())
            fail("a proof of divergence", {*entry, witness.arguments});
        }
  }

  const Subject &subject;
  Coverage &coverage;
  search::Sampler sampler;
  llvm::DenseSet<std::pair<const TotalityProof *, const Function *>> provedEarlier;
  std::map<const Step *, Scc> sccs;
};

} // namespace

void auditProofs(const Subject &subject, llvm::StringRef certificate, Coverage &coverage) {
  try {
    Certificate read;
    readCertificate(subject, certificate, read);
    ProofAudit(subject, coverage).run(read.proofs);
  } catch (const Rejected &rejected) {
    throw Finding(std::string("the checker's own certificate is rejected: ") + rejected.what());
  }
}

} // namespace termcheck::hunt
