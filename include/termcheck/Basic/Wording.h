// Pieces that messages are made of.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace termcheck {

inline std::string quote(llvm::StringRef text) { return "'" + text.str() + "'"; }

/// For text of any length: quotes the start of its first line.
std::string quoteBriefly(llvm::StringRef text);

/// "1 argument", "2 arguments".
std::string counted(size_t count, llvm::StringRef noun);

} // namespace termcheck
