// Proves what the user claims of a component: its `ensures` hints and its lemmas.
#pragma once

#include "termcheck/Search/Prover.h"

namespace termcheck::search {

/// Those that the linear facts do not give. It comes before any search for totality.
void provePostconditions(SearchContext &context, const Component &component, Observer &observer);

/// Those whose proofs are in `component`. It comes after the search for their totality.
void proveLemmas(SearchContext &context, const Component &component, llvm::ArrayRef<Goal> goals,
                 Observer &observer);

} // namespace termcheck::search
