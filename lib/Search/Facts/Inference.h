// Facts about results and invariants of arguments: guessed from small runs, then weakened until
// they are inductive.
#pragma once

#include "Guesses.h"

#include "termcheck/Kernel/Proof.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::search {

using kernel::Functions;

/// The guesses for several functions that call one another.
class Inference {
public:
  /// `abstraction` must outlive this.
  Inference(Abstraction &owner, const Functions &functions, Detail detail, Use intended,
            llvm::ArrayRef<BigInt> extraConstants = {});

  /// Runs each of `entries` on small inputs, and observes the calls.
  void sample(const Functions &entries);
  /// Observes the calls of one run.
  void sample(const core::Function &entry, llvm::ArrayRef<core::Value> arguments, uint64_t fuel);
  /// Reads every gauge, so that the abstraction knows which results matter.
  void readAll(const Functions &bodies);

  Claims inferFacts();
  /// `bodies` make the calls, each under `assumed` of it. `isExempt` calls need not keep to the
  /// invariants.
  Claims inferInvariants(const Functions &bodies,
                         llvm::function_ref<Formula(const core::Function *)> assumed,
                         llvm::function_ref<bool(const Call &)> isExempt);

private:
  void observe(const ConcreteCall &call);
  Guesses *guessesOf(const core::Function *function);
  Claims claims();

  Abstraction &abstraction;
  Use use;
  std::vector<BigInt> constants;
  Sampler sampler;
  std::map<const core::Function *, Guesses, ById> guesses;
  llvm::DenseMap<const core::Function *, unsigned> observations;
};

/// Drops the clauses that `hypothesis` does not imply of `state`, and says whether there were any.
///
/// A search unfolds values further than the kernel will, and so may see an axiom more. What rests
/// on that is weeded out with this, in an abstraction that has seen only the claims themselves.
bool dropUnconfirmed(Abstraction &abstraction, Formula hypothesis, const State &state,
                     Claims &claims);

} // namespace termcheck::search
