// How a certificate names functions, types, rules and features. Stored certificates depend on it.
#pragma once

#include "termcheck/Abstraction/Subject.h"

namespace termcheck {

/// Names for the specialised functions and the types that they hold, which survive edits elsewhere
/// in the file.
struct Keys {
  llvm::DenseMap<const core::Function *, std::string> functions;
  llvm::DenseMap<const core::Type *, std::string> types;
};
Keys keysOf(const abstraction::Subject &subject);

// How enumerators are spelt, in the order of their declarations.
constexpr llvm::StringLiteral ruleNames[] = {"descent", "size-change", "prune", "rank",
                                             "phase",   "refine",      "split", "relation"};
constexpr llvm::StringLiteral rootNames[] = {"parameter", "result",  "depth",
                                             "decreases", "ensures", "call"};
constexpr llvm::StringLiteral normNames[] = {"value",     "is",      "size",  "count",
                                             "count-tag", "numbers", "height"};
constexpr llvm::StringLiteral aggregateNames[] = {"none", "greatest", "least", "occurrences",
                                                  "strangers"};

} // namespace termcheck
