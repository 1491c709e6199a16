// Infers claims about functions that call one another: guess much, and weaken the guess until it is
// inductive (Flanagan and Leino, "Houdini, an annotation assistant for ESC/Java", 2001).
//
//  1. Guess the strongest claims that the templates can make (Templates.h).
//  2. Run the functions on small inputs. That refutes most false guesses with no solver.
//  3. Take a function from a worklist, and ask the solver whether its body can break the guess,
//     given the guesses about its calls. If so, weaken the guess to cover that case, and put back
//     on the list the functions that relied on it.
//
// Each question is about one body, so the cost grows with the group only as the list does. Take
//     half (Suc (Suc m)) = Suc (half m);   half _ = 0
// and `half n = r`. The runs leave `2r ≤ n` and `n ≤ 2r + 1`; and if they are all small, `r ≤ 2`.
// The solver breaks that one, with a recursive call that returns 2. Nothing breaks the others, so
// they are facts by induction on the length of the run.
//
// Facts flow up, from a call's return to its caller's. Invariants flow down, from a caller's
// arguments to the callee's, and are otherwise inferred in the same way.
#pragma once

#include "TemplateDomain.h"

#include "termcheck/Search/Sampler.h"
#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

using kernel::Functions;

class Inference {
public:
  /// `owner` must outlive this.
  Inference(Workbench &owner, const Functions &functions, const Domain &domain, ClaimKind wanted,
            llvm::ArrayRef<BigInt> extraConstants = {});

  /// False if the templates can say no more than that a call never happens.
  bool hasAnythingToGuess() const;
  /// Runs each of `entries` on small inputs, and observes the calls.
  void sample(const Functions &entries);
  /// Observes the calls of one run.
  void sample(const core::Function &entry, llvm::ArrayRef<core::Value> arguments, uint64_t fuel);

  /// Has the workbench fetch now the facts that `inferFacts` could ask for. If they were fetched
  /// halfway, each function in a long chain of callees would keep a Z3 context alive.
  void fetchCalleeFacts();
  Claims inferFacts();
  /// `bodies` make the calls, each under `assumed` of it. `isExempt` calls need not keep to the
  /// invariants.
  Claims inferInvariants(const Functions &bodies,
                         llvm::function_ref<Formula(const core::Function *)> assumed,
                         llvm::function_ref<bool(const Call &)> isExempt);

private:
  void observe(const ConcreteCall &call);
  TemplateDomain *guessAbout(const core::Function *function);
  /// That `function` has returned, and that the guesses hold of the calls that it made.
  Formula inductionHypothesis(const core::Function *function);
  Claims claims();

  Workbench &bench;
  Abstraction &abstraction;
  ClaimKind kind;
  std::vector<BigInt> constants;
  Sampler sampler;
  std::map<const core::Function *, TemplateDomain, ById> guesses;
  size_t refutations = 0; ///< Real calls that have weakened a guess.
};

} // namespace termcheck::search
