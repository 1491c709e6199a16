// A server for the Language Server Protocol, version 3.17.
#pragma once

#include "termcheck/Driver/Driver.h"

#include <cstdio>

namespace termcheck::server {

/// Serves one client until it says `exit` or its input ends. Gives true if it had asked for a
/// shutdown first.
bool serve(std::FILE *input, std::FILE *output, const Options &options, llvm::StringRef version);

} // namespace termcheck::server
