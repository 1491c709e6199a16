// Parses a module. After a syntax error it goes on at the next top-level declaration, so one run
// reports every declaration that is malformed.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Syntax/Ast.h"
#include "termcheck/Syntax/Dialect.h"

namespace termcheck::syntax {

ModuleSyntax parseModule(SourceRange text, Arena &arena, Diagnostics &diagnostics,
                         const Dialect &dialect = flDialect);

/// Gives null after an error.
Expr *parseExpression(SourceRange text, Arena &arena, Diagnostics &diagnostics,
                      const Dialect &dialect = flDialect);

inline SourceRange wholeFile(const SourceFile &file) {
  return {&file, 0, static_cast<uint32_t>(file.text().size())};
}

} // namespace termcheck::syntax
