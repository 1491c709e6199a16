// The rule of induction: a theorem may use its own smaller instances, and those of the theorems
// that are proved with it. To show `length (xs ++ ys) == length xs + length ys` by the run of
// `xs ++ ys` is to assume it wherever that call makes another: of `tail xs` and `ys`, if `xs` is
// not empty.
#pragma once

#include "termcheck/Kernel/Proof.h"
#include "termcheck/Logic/Solver.h"
#include "termcheck/Theory/Script.h"

namespace termcheck::kernel {

/// The theorem of `group` with this statement, or null.
const Theorem *findTheorem(llvm::ArrayRef<Theorem> group, const Term *statement);

/// A script that is `unsat` only if `theorem` follows from its uses.
/// Those that are not in `group` are taken to be true. Throws Malformed.
theory::Script scriptFor(const abstraction::Subject &subject, const theory::IsTotal &isTotal,
                         const Theorem &theorem, llvm::ArrayRef<Theorem> group);

/// What that script calls a use.
inline std::string nameOfUse(size_t position) { return "use-" + std::to_string(position); }

/// Runs that script.
logic::ScriptAnswer solve(const theory::Script &script, const Theorem &theorem, uint64_t work,
                          Budget &budget);

} // namespace termcheck::kernel
