// Reads SMT-LIB, ARI and ITRS, and lowers each to Core. docs/input-languages.md says how each
// construct is modelled, and why that is sound.
//
// Each function gives null after adding one located error. Its rule is "unsupported" where the
// input is well formed but is not a functional program. Call them inside runOnThreads, which guards
// the stack; only TimedOut is thrown.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Core/Program.h"

#include <memory>

namespace termcheck {

/// SMT-LIB 2.6, with the TIP dialect. It may add warnings and notes to a script that it accepts.
std::unique_ptr<core::Program> importSmtLib(std::shared_ptr<const SourceFile> file,
                                            Diagnostics &diagnostics);

/// The same, and each `prove` becomes a lemma named `goal`.
std::unique_ptr<core::Program> importSmtLibWithGoals(std::shared_ptr<const SourceFile> file,
                                                     Diagnostics &diagnostics);

/// A term rewrite system in the ARI format, under innermost rewriting.
std::unique_ptr<core::Program> importAri(std::shared_ptr<const SourceFile> file,
                                         Diagnostics &diagnostics);

/// An integer term rewrite system, under innermost rewriting.
std::unique_ptr<core::Program> importItrs(std::shared_ptr<const SourceFile> file,
                                          Diagnostics &diagnostics);

} // namespace termcheck
