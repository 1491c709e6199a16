// What the user calls a symbol, worked out from where it occurs in the program.
#pragma once

#include "termcheck/Abstraction/Provenance.h"

namespace termcheck::explain {

using namespace abstraction;

/// The first variable that was bound to it and that the user would know, or else nothing.
llvm::StringRef variableName(const Provenance &provenance, const Symbol *symbol);
/// The expression in the user's own file that first gave it, or else null.
const core::Expr *sourceOf(const Provenance &provenance, const Symbol *symbol);
/// For a parameter that a call as written shows, its position from 1; else 0.
unsigned positionOf(const Provenance &provenance, const Symbol *symbol);

} // namespace termcheck::explain
