// Which inductions are worth trying for a statement, and which smaller instances they give.
#pragma once

#include "Norms.h"

#include "termcheck/Kernel/Proof.h"

namespace termcheck::search {

/// The runs of the recursive calls on variables, as in Boyer and Moore's "A Computational Logic"
/// (1979), and then the sizes of the variables.
TermList inductionsFor(const Subject &subject, const Term *statement);

/// The conditions under which an induction on a run has no smaller instance, one for each clause.
TermList baseCasesOf(const Subject &subject, const Term *induction);

/// The instances of `other` that are plainly smaller than `theorem`. Where they leave variables
/// over, there is one with the same values for those, and one with any.
std::vector<kernel::Use> hypothesesFor(const Subject &subject, const kernel::Theorem &theorem,
                                       const kernel::Theorem &other);

} // namespace termcheck::search
