// What is true of each function, closure, suspension and fold that a term can name.
#pragma once

#include "termcheck/Theory/Script.h"

namespace termcheck::theory {

/// The same kind of term on variables. It stands for all that share one set of axioms.
const Term *symbolOf(core::TermPool &terms, const Term *term);

std::vector<Axiom> axiomsOf(const Subject &subject, const IsTotal &isTotal, const Term *symbol);

/// Whether every call of `function` returns, and so does every call that it makes.
bool alwaysReturns(const Subject &subject, const IsTotal &isTotal, const core::Function *function);

} // namespace termcheck::theory
