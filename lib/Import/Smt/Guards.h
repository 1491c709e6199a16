// Finds recursion that only `and`, `or` or `=>` guards. Read from left to right it may well end,
// but Z3 splits a recursive definition into cases only at `ite`, and so unfolds it without end.
#pragma once

#include "Term.h"

#include "termcheck/Basic/Diagnostic.h"

namespace termcheck::importer::smt {

/// Adds a note for each function of a recursive `group` that has such a call, on a cycle of calls
/// none of which stands in a branch of an `ite` or a `match`.
void noteConnectiveGuards(llvm::ArrayRef<Body> group, Diagnostics &diagnostics);

} // namespace termcheck::importer::smt
