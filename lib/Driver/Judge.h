// One search over one program, from the selected definitions to what the kernel has accepted.
#pragma once

#include "Journal.h"
#include "TraceWriter.h"

#include "termcheck/Driver/Driver.h"

namespace termcheck {

class Judge {
public:
  Judge(const abstraction::Subject &checked, const Options &given, search::SearchCache *cache);

  /// Searches for the verdicts of `selected`. Gives false if the time limit cut it short.
  bool run(llvm::ArrayRef<unsigned> selected);
  bool isNeverMet(const core::Function &entry) { return blame::isNeverMet(context, entry); }

  const abstraction::Subject &subject;
  const Options &options;
  const bool wantsProofs =
      options.wantExplanations || options.wantSmtScripts || options.wantCertificate;
  kernel::Kernel kernel{subject};

private:
  /// Given that the readings before it have been tried.
  bool isWorthTrying(unsigned definition, core::Reading reading) const;
  /// Whether the entry has failed on calls that go through functions that are not known.
  bool isHiddenByClosures(const core::Function *entry) const;

  TraceWriter tracer{options.onTrace};
  search::SearchContext context;

public:
  Journal journal{context, wantsProofs};
};

} // namespace termcheck
