// Copies a program so that the function values that remain are ones that Coq can pass around.
//
// A Coq function is total and already defined. So a closure is *awkward* if its function may raise
// an error, has a condition on its arguments, or is mutually recursive with the code that makes it.
// A function that is given an awkward closure is unfolded, or copied for it if it is recursive:
//     size (Node ts) = 1 + sum (map size ts)
// calls a copy `map_size`, which joins the cycle. Every other call stays as it was written.
//
// A `where` value is computed where it is first needed, and shared from there on.
#pragma once

#include "Uses.h"

namespace termcheck::coq {

struct FirstOrderProgram {
  /// For each selected definition, the copies of its functions.
  std::vector<Functions> roots;
  /// The copies that are not lambdas or hints, each with the id of the function that it is made of.
  std::vector<std::pair<const Function *, unsigned>> functions;
  /// For a copy such as `map_size`, a function of the same parameters that calls `map size`.
  llvm::DenseMap<const Function *, const Function *> origins;
  /// The definitions as they were, which the old functions point to.
  std::deque<core::Definition> sourceDefinitions;
};

/// Adds the copies to `program`, and makes each of them a definition in place of the old ones.
/// `conditional` has the ids of the functions that are known to need a condition.
FirstOrderProgram makeFirstOrder(core::Program &program, llvm::ArrayRef<unsigned> selected,
                                 const llvm::DenseSet<unsigned> &conditional);

} // namespace termcheck::coq
