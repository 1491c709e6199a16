// The candidate measures of an SCC, before any is tried. Orders.h describes them.
#pragma once

#include "Transitions.h"

namespace termcheck::search {

/// For each node, its candidates of one kind.
using Family = std::vector<kernel::TermMeasures>;

/// One for each component of a `decreases` hint, carried over to the functions that have none.
std::vector<Family> hintedFamiliesOf(const SampledScc &scc);
/// Those, and all others.
std::vector<Family> familiesOf(const SampledScc &scc);

/// What the arguments in calls from `node` wrap around at.
TermList moduliOf(const SampledScc &scc, unsigned node);
/// The numbers that the guards of `node` suggest.
TermList numbersOf(const SampledScc &scc, unsigned node);
/// `norm`, of each place of `node` and with each key there.
TermList observationsOf(const SampledScc &scc, unsigned node, const ValueNorm &norm);
/// The norms that the guards, the hints and the types of an SCC suggest.
ValueNorms normsOf(const SampledScc &scc);

} // namespace termcheck::search
