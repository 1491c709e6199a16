// The checker that alone can say that a function is total or that it diverges. It derives every
// condition from the program itself, searches for nothing, and takes only `unsat` for an answer.
#pragma once

#include "termcheck/Kernel/Assumptions.h"
#include "termcheck/Kernel/Condition.h"

#include <atomic>

namespace termcheck::kernel {

/// Why a proof does not hold.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Safe to use from several threads.
class Kernel {
public:
  /// Is shown each step and each side condition that holds, for reports.
  struct Listener {
    virtual ~Listener() = default;
    virtual void stepHolds(Abstraction &abstraction, const Scc &scc, const Step &step) = 0;
    virtual void conditionHolds(Abstraction &abstraction, const Condition &condition) = 0;
    /// After all the steps for one SCC of the scope.
    virtual void sccHolds(Abstraction &, const Scc &) {}
    /// `script` is what the solver has found to be `unsat`.
    virtual void theoremHolds(const Theorem &, const std::string & /*script*/) {}
  };

  explicit Kernel(const abstraction::Subject &checked);

  /// Throws Rejected unless `proof` holds. A spent budget throws too.
  void check(const Proof &proof, logic::Session &session, Listener *listener = nullptr);
  /// Checks `proof`, and then records what it shows.
  void accept(const Proof &proof, logic::Session &session, Listener *listener = nullptr);
  /// Takes each member to be total that has no hint and calls only total functions with no
  /// `requires`, and takes on trust the members that are assumed. An instance of a lemma follows
  /// from the general one.
  void acceptEvident(const abstraction::Component &component);
  /// Runs the entry of a lazy program on every input, if there are only a few, and records whether
  /// each run gives a whole value. There is nothing to search for, so there is no proof to keep.
  void runOnEveryInput(const core::Function &entry);

  bool endsOnEveryInput(const core::Function *entry) const { return endingEntries.contains(entry); }
  bool isTotal(const core::Function *function) const { return statuses[function->id] == Total; }
  bool diverges(const core::Function *function) const { return statuses[function->id] == Diverges; }
  bool hasTheorem(const Term *statement) const;
  /// The theorem by which an instance of a lemma gives True, or null.
  const Term *theoremOf(const core::Function &lemma) const;
  /// Whether the function's `ensures` is proved, by either kind of proof.
  bool hasPostcondition(const core::Function &function) const;
  Assumptions assumptionsOf(llvm::ArrayRef<const core::Function *> functions) const;
  Assumptions assumptionsOf(const Term *theorem) const;
  Abstraction::IsTotal totality() const {
    return [this](const core::Function *function) { return isTotal(function); };
  }

private:
  enum Status : uint8_t { Open, Total, Diverges };
  class Check;
  /// Gives what the proof rests on, besides the functions that it is about.
  Assumptions run(const Proof &proof, logic::Session &session, Listener *listener);
  void acceptInstance(const core::Function &lemma);
  void record(const FactsProof &proof, const Assumptions &);
  void record(const TotalityProof &proof, const Assumptions &assumed);
  void record(const LoopProof &proof, const Assumptions &);
  void record(const InductionProof &proof, const Assumptions &assumed);

  const abstraction::Subject &subject;
  std::vector<std::atomic<Status>> statuses;
  mutable std::mutex mutex;
  Claims acceptedFacts;
  llvm::DenseSet<const core::Function *> endingEntries; ///< Written while no search is under way.
  llvm::DenseMap<const Term *, Assumptions> theorems;
  AssumptionLedger ledger;
};

} // namespace termcheck::kernel
