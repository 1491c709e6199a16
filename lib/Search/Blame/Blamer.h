// The work of `blame`, in three parts: pointing at a call and showing values (Blame.cpp), hints and
// other duties that fail (BlameDuty.cpp), and cycles that are not proved (BlameCycle.cpp).
#pragma once

#include "Blame.h"

namespace termcheck::search {

class Blamer {
public:
  Blamer(Prover::Shared &common, const core::Function &root, const Attempt &failed,
         const kernel::LoopProof *found)
      : shared(common), entry(root), attempt(failed), loop(found), bench(common, work::blame),
        abstraction(bench.abstraction) {}

  Failure failure{"the search outgrew its budget; try a larger --effort"};

  void run();

private:
  // Blame.cpp
  SourceRange ownSite(const core::Function *function, const Trail *trail) const;
  SourceRange wayTo(const core::Function *target);
  void point(const core::Function *function, const Trail *trail, SourceRange fallback = {});
  void showBreach(const kernel::Condition &condition);
  Formula isOnLoop(const core::Function &function);

  // BlameDuty.cpp
  bool blameHints(const core::Function &function);
  void blameDuty(const kernel::Condition &duty);

  // BlameCycle.cpp
  void blameCycle(const kernel::Cycle &cycle);
  kernel::Condition conditionFor(const kernel::Cycle &cycle, const kernel::Edge &edge,
                                 kernel::Purpose purpose);
  std::optional<kernel::Condition> findUnguardedCall(const kernel::Cycle &cycle);
  std::string findLostGuard(const core::Expr &root, const core::Expr &inner);
  kernel::Condition weighMeasures(const kernel::Cycle &cycle);
  int meritOf(const kernel::Condition &condition);
  std::vector<Linear> obviousMeasures(const core::Function *function);
  void showCycle(const kernel::Cycle &cycle, const kernel::Condition &broken);

  Prover::Shared &shared;
  const core::Function &entry;
  const Attempt &attempt;
  const kernel::LoopProof *loop;
  Workbench bench;
  Abstraction &abstraction;
};

} // namespace termcheck::search
