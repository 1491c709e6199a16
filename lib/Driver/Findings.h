// Puts the verdicts and what the search found into words.
#pragma once

#include "Journal.h"
#include "Narrator.h"
#include "Verdicts.h"

namespace termcheck {

/// ", assuming collatz", or nothing.
std::string describeAssumptions(llvm::ArrayRef<std::string> names);

struct Findings {
  const abstraction::Subject &subject;
  const Verdicts &verdicts;
  const Journal &journal;

  /// Adds the definition to `result`, with an error if it fails.
  void report(unsigned definition, const Narration *narration, FileResult &result) const;
  std::vector<CallEdge> callGraph(llvm::ArrayRef<unsigned> selected) const;

private:
  /// The components in which the definition's own proof lies.
  std::vector<unsigned> componentsOf(unsigned definition) const;
  std::string whyItEnds(unsigned definition) const;
  std::string whyConditional(unsigned definition) const;
  std::string headline(unsigned definition, const blame::Report &failure) const;
  Diagnostic errorFor(unsigned definition, const blame::Report &failure,
                      const DefinitionResult &made) const;
  const blame::Report *failureOf(unsigned definition) const;
};

} // namespace termcheck
