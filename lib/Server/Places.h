// Places as the protocol has them: URIs, lines from 0, and columns in UTF-16 code units.
#pragma once

#include "Channel.h"

#include "termcheck/Basic/Source.h"

namespace termcheck::server {

/// A URI that is not a file's is its own path.
std::string pathOf(llvm::StringRef uri);
std::string uriOf(llvm::StringRef path);

json::Object toPosition(const SourceFile &file, uint32_t offset);
/// An empty range is the start of the file.
json::Object toRange(SourceRange range);

/// A place past the end of a line or of the file is that end. Throws ProtocolError.
uint32_t offsetOf(const SourceFile &file, const json::Object *position);

} // namespace termcheck::server
