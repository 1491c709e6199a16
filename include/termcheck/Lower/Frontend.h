// The way into the front end for `.fl` and Haskell: from the text of a file, through its imports,
// to Core.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Core/Program.h"
#include "termcheck/Sema/ModuleCache.h"
#include "termcheck/Syntax/Dialect.h"

#include <optional>

namespace termcheck {

namespace sema {
struct LibraryText;
} // namespace sema

struct FrontendOptions {
  /// Where to look for an imported module that is not beside the importing file.
  std::vector<std::string> includeFolders;
  /// An expression to lower as well, in the scope of the file.
  std::optional<std::string> expression;
  bool wantTypes = false;
  ModuleCache *cache = nullptr;
  const syntax::Dialect *dialect = &syntax::flDialect;
  bool wantReferences = false;
};

struct LoadedProgram {
  std::unique_ptr<core::Program> program; ///< Null when there were errors.
  /// FrontendOptions::expression, as a function with no parameters.
  const core::Function *expression = nullptr;
  std::string types; ///< The signature of each definition, one a line, when they were wanted.
  std::vector<std::shared_ptr<const SourceFile>> sources; ///< All that diagnostics point into.
  std::vector<Reference> references;                      ///< When they were wanted.
};

/// Checks `file` and lowers its definitions, with only as much of other modules as they use.
/// Throws TimedOut past the deadline.
LoadedProgram loadFl(std::shared_ptr<const SourceFile> file, const FrontendOptions &options,
                     Diagnostics &diagnostics);

/// The library, which is built into the program.
const sema::LibraryText &libraryText();

} // namespace termcheck
