// One attempt to prove some roots total. Each cycle that they reach climbs the tiers until it is
// proved.
#pragma once

#include "Shared.h"
#include "Tiers.h"

namespace termcheck::search {

class Attempt {
public:
  Attempt(Prover::Shared &common, kernel::Functions roots);

  /// Goes on up to the tier `last`. Says whether the proof is complete.
  bool advance(Tier last);

  kernel::TotalityProof proof;
  Reasons reasons;
  kernel::Scope scope;

  /// After a failure: the cycle that was not proved, or else null for an obligation.
  const kernel::Cycle *stuckCycle() const;
  bool ranOutOfBudget = false;

private:
  bool meetObligations(Tier tier);
  bool proveCycle(const kernel::Cycle &cycle, Tier tier);
  CycleResult searchOnce(const kernel::Cycle &cycle, Tier tier, Claims &facts);
  bool dropUnconfirmedInvariants(Claims &invariants, Workbench &bench);
  void relyOn(Tier tier, const Claims &facts);

  /// Invariants, with the facts that they rest on.
  struct Inferred {
    Claims invariants, facts;
  };

  const Inferred &inferredAt(Detail detail);

  Prover::Shared &shared;
  Workbench outline;
  bool areObligationsMet = false;
  unsigned nextTier = 0;
  std::optional<kernel::Cycle> stuck;
  std::map<Detail, Inferred> inferred;
};

/// The obligations of a scope other than its invariants.
std::vector<kernel::Condition> dutiesOf(Abstraction &abstraction, const kernel::Scope &scope,
                                        const Claims &invariants);

} // namespace termcheck::search
