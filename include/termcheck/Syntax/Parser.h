// Parses `.fl` text. After a syntax error it goes on at the next top-level declaration, so one run
// reports every declaration that is malformed.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Syntax/Ast.h"

namespace termcheck::syntax {

ModuleSyntax parseModule(SourceRange text, Arena &arena, Diagnostics &diagnostics);

/// Gives null after an error.
Expr *parseExpression(SourceRange text, Arena &arena, Diagnostics &diagnostics);

inline SourceRange wholeFile(const SourceFile &file) {
  return {&file, 0, static_cast<uint32_t>(file.text().size())};
}

} // namespace termcheck::syntax
