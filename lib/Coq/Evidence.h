// The search's proofs of the first-order program, with only the claims that they need.
//
// The search keeps every fact that it can prove, and Coq would have to prove each again. So claims
// are dropped one by one for as long as the kernel still accepts the proof.
#pragma once

#include "Uses.h"

#include "termcheck/Certificate/Recheck.h"

namespace termcheck::coq {

class Evidence {
public:
  Evidence(const abstraction::Subject &searched, const ProofsByComponent &proofs);

  /// The instance of a generic function at unknown types and functions, or null.
  const Function *instanceOf(const Function *generic) const { return instances.lookup(generic); }
  bool isTotal(const Function *generic) const;
  /// The proof that has `instance` among its roots. There is none if its totality is evident.
  const kernel::TotalityProof *totalityOf(const Function *instance) const;
  /// A proof of as little more than `clause` as will do, or null if a theorem gave it.
  const kernel::FactsProof *proofOf(const Function *instance, const abstraction::Clause &clause);
  /// Of "the result is at least 1" and "it is at most, or at least, the size of the arguments",
  /// those that are facts. They stand in for the theorems of a proof, which are not restated.
  llvm::ArrayRef<abstraction::Clause> plainFactsOf(const Function *instance);

  const abstraction::Subject &subject;
  kernel::Kernel kernel{subject};

private:
  bool holds(const kernel::Proof &proof);
  /// Drops from `claims`, which is part of `proof`, all that can go but the clauses in `kept`.
  void trim(const kernel::Proof &proof, abstraction::Claims &claims,
            const abstraction::Claims &kept = {});

  llvm::DenseMap<const Function *, const Function *> instances;
  std::deque<kernel::Proof> totalityProofs, trimmedFactsProofs;
  std::vector<kernel::FactsProof> factsProofs;
  std::map<const Function *, std::vector<abstraction::Clause>> plainFacts;
  llvm::DenseMap<const Function *, const kernel::TotalityProof *> byRoot;
};

} // namespace termcheck::coq
