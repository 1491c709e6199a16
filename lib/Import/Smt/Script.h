// Reads the commands of an SMT-LIB script.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Core/Program.h"

namespace termcheck::importer::smt {

/// Adds to `program` a definition for each function that the script defines, and gives the
/// warnings and notes about it.
Diagnostics readScript(const SourceFile &file, core::Program &program, bool readsGoals);

} // namespace termcheck::importer::smt
