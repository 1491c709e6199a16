// Runs the prover over the components that some definitions need, callees first, on several
// threads.
#pragma once

#include "Journal.h"

#include "termcheck/Driver/Driver.h"

namespace termcheck {

class Schedule {
public:
  /// Failures of the `reported` definitions get a witness or an offending call.
  Schedule(search::SearchContext &context, Journal &notes, llvm::ArrayRef<unsigned> reported,
           const Options &given);

  /// Works on what these entries need and has not been done. Throws TimedOut.
  void run(llvm::ArrayRef<const core::Function *> entries);

private:
  std::vector<unsigned> claimComponents(llvm::ArrayRef<const core::Function *> entries);
  llvm::SmallVector<unsigned, 8> prerequisitesOf(unsigned component) const;
  bool prove(unsigned component, bool isHurried);

  const abstraction::Subject &subject;
  search::Prover prover;
  Journal &journal;
  const Options &options;
  std::vector<llvm::SmallVector<search::Goal, 1>> goals;
  std::vector<bool> isClaimed;
};

} // namespace termcheck
