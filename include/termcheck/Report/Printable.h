// Makes arbitrary bytes safe to show, and measures how wide they are on a terminal.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace termcheck {

/// Gives one line that a terminal shows as it stands. A line break or tab, with the indentation
/// after it, becomes one space; a control character becomes `<U+001B>`, and a stray byte `<FF>`.
std::string printable(llvm::StringRef text);

/// The terminal columns taken by a result of `printable`.
size_t displayWidth(llvm::StringRef text);

/// The longest start of a result of `printable` that fits in `width` columns, with "…" if it is
/// cut.
std::string abbreviate(llvm::StringRef text, size_t width);

} // namespace termcheck
