// Checks proofs once more on a new kernel, and writes down what it is shown.
#pragma once

#include "termcheck/Certificate/Recheck.h"
#include "termcheck/Report/Result.h"

namespace termcheck {

struct Narration {
  std::vector<std::vector<ExplanationLine>> linesByComponent;
  std::vector<SmtScript> scripts;
};

Narration narrate(const abstraction::Subject &subject, const ProofsByComponent &proofs,
                  bool wantScripts);

} // namespace termcheck
