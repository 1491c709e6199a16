// Shows a diagnostic as Clang does: the place, the message, the source line and a caret range.
#pragma once

#include "Paint.h"
#include "termcheck/Basic/Diagnostic.h"

#include <set>

namespace termcheck {

/// `path` names the file for a diagnostic that has no range.
void writeDiagnostic(Painter painter, const Diagnostic &diagnostic, llvm::StringRef path);

/// Each file that imports a faulty module has that module's errors, which one report shows once.
class RepeatFilter {
public:
  bool isNew(const Diagnostic &diagnostic) {
    return !diagnostic.range || !diagnostic.subject.empty() ||
           seen.emplace(diagnostic.range.file->path(), diagnostic.range.begin, diagnostic.message)
               .second;
  }

private:
  std::set<std::tuple<llvm::StringRef, uint32_t, llvm::StringRef>> seen;
};

} // namespace termcheck
