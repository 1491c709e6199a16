// Terms in the user's names. That calls return is left unsaid.
#pragma once

#include "termcheck/Kernel/Proof.h"

namespace termcheck::explain {

/// The first variables are the parameters of `owner`. A long text is cut short.
std::string describeTerm(const core::Term *term, const core::Function &owner);

/// "work xs", or "{k in graph, queue | ¬ k `elem` seen}".
std::string describeTuple(const kernel::TermMeasures &tuple, const core::Function &owner);

/// The function whose parameters are the variables of `theorem`.
const core::Function &ownerOf(const kernel::Theorem &theorem, const core::Function &about);

/// "by induction on xs ++ ys", or nothing.
std::string describeInduction(const kernel::Theorem &theorem, const core::Function &about);

} // namespace termcheck::explain
