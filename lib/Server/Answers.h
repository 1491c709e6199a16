// What a snapshot says, in the protocol's terms. Those with parameters throw ProtocolError.
#pragma once

#include "Channel.h"

#include "termcheck/Driver/Rechecker.h"

namespace termcheck::server {

struct Answers {
  const Snapshot &snapshot;
  llvm::StringRef uri;

  json::Array diagnostics() const;

  json::Value hover(const json::Object &parameters) const;
  json::Value definition(const json::Object &parameters) const;
  json::Value outline(const json::Object &parameters) const;
  json::Value quickFixes(const json::Object &parameters) const;
  /// Each definition's verdict and reason: at the end of its first line, or above it.
  json::Value inlayHints(const json::Object &parameters) const;
  json::Value codeLenses(const json::Object &parameters) const;

private:
  bool isHere(SourceRange range) const {
    return range && range.file->path() == snapshot.source->path();
  }
  json::Object locate(SourceRange range) const;
  json::Object describe(const Diagnostic &diagnostic) const;
  const Reference *referenceAt(const json::Object &parameters) const;
  /// Null for a definition that is still being checked.
  const DefinitionResult *resultAt(SourceRange name) const;
};

} // namespace termcheck::server
