// A message about a place in the input, as data. The Report layer decides how it looks.
#pragma once

#include "termcheck/Basic/Source.h"

#include <optional>
#include <string>
#include <vector>

namespace termcheck {

/// `--strict` makes an error of a warning, but not of a note.
enum class Severity { Warning, Error, Note };

struct Note {
  std::string message;
  SourceRange range = {}; ///< May be empty.
};

/// A hint that may be added: `line` goes before the declaration that starts at `before`.
struct Fix {
  SourceRange before;
  std::string line;
};

struct Diagnostic {
  Severity severity = Severity::Error;
  /// The kind of problem, for machines: "syntax", "type", "missing-clause", "diverges"…
  std::string rule;
  SourceRange range;
  std::string message;
  std::vector<Note> notes = {};
  std::optional<Fix> fix = {};
  std::string subject = {}; ///< The definition whose verdict it goes with, if any.
};

using Diagnostics = std::vector<Diagnostic>;

inline bool hasErrors(const Diagnostics &diagnostics) {
  for (const Diagnostic &diagnostic : diagnostics)
    if (diagnostic.severity == Severity::Error)
      return true;
  return false;
}

} // namespace termcheck
