// Which of the user's theorems a proof is offered: lemmas, `ensures` hints, and the instances that
// a `proof` hint names.
#pragma once

#include "Norms.h"

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

/// A function's `proof` hint or a lemma's proof, and the statement that is being proved with it.
using Sibling = std::pair<const core::Function *, const Term *>;

/// `statement` with no induction yet, and with all that may bear on it of what is accepted before
/// `goal`. A call in `proof`, if there is one, of a sibling is an instance of the sibling's
/// statement.
kernel::Theorem withLibrary(const SearchContext &context, const core::Function &goal,
                            const Term *statement, const core::Function *proof,
                            llvm::ArrayRef<Sibling> siblings = {});

/// The same, less the theorems for which the solver would have to find instances.
kernel::Theorem withOnlyInstances(kernel::Theorem theorem);

/// The same, less the theorems that speak of a function which the others do not lead to.
kernel::Theorem withOnlyCloseTheorems(const Subject &subject, kernel::Theorem theorem);

} // namespace termcheck::search
