// Pointing at, and quoting, what the user wrote.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"

namespace termcheck::explain {

constexpr size_t longestExcerpt = 60;

/// Source text on one line, cut short if it is long.
std::string excerpt(SourceRange range);
/// "'f'", "the lambda", or "a part of 'gcd'".
std::string quoted(const core::Function &function);

/// The innermost call on an inlining context through `procedure` that stands in a function that
/// `isWanted`.
SourceRange innermostSite(const core::Function &procedure,
                          const abstraction::InliningContext *inlining,
                          llvm::function_ref<bool(const core::Function &)> isWanted);

} // namespace termcheck::explain
