// What the user calls a symbol, worked out from where it occurs in the program.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"

namespace termcheck::explain {

using namespace abstraction;

/// A call, under the unfolded calls that lead to it. What is named there is in scope.
struct Viewpoint {
  const core::Function *procedure = nullptr;
  const InliningContext *inlining = nullptr;
};

/// The first variable that was bound to it and that the user would know, or else nothing.
llvm::StringRef variableName(const Provenance &provenance, const Symbol *symbol,
                             Viewpoint from = {});
/// For a parameter, the pattern that the clause at `from` has in its place; or else null.
const core::Spelling *patternOf(const Provenance &provenance, const Symbol *symbol, Viewpoint from);
/// "the second argument", for a parameter that a call as written shows; or else nothing.
std::string describeParameter(const Provenance &provenance, const Symbol *symbol);
/// The expression in the user's own file that first gave it, or else null.
const core::Expr *sourceOf(const Provenance &provenance, const Symbol *symbol);
/// For a parameter that a call as written shows, its position from 1; else 0.
unsigned positionOf(const Provenance &provenance, const Symbol *symbol);

} // namespace termcheck::explain
