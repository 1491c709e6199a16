// Writes a question as an SMT-LIB 2.6 script, so that another solver can confirm the answer.
#pragma once

#include "termcheck/Logic/Formula.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace termcheck::logic {

/// A script that is `unsat` exactly when `hypothesis` implies `goal` under the `needed` axioms.
/// `describe` gives a comment for each variable.
std::string toSmtLib(const Context &context, Formula hypothesis, Formula goal,
                     const Dependencies &needed, llvm::StringRef heading,
                     llvm::function_ref<std::string(Variable)> describe);

/// A whole script around `assertions`, which have quantifiers and datatypes and are `unsat`.
std::string toSmtLib(const std::string &assertions, llvm::StringRef heading);

} // namespace termcheck::logic
