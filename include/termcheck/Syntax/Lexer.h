// Cuts text into tokens. It never fails: what is malformed becomes an Invalid token, which
// the parser reports when it gets there.
#pragma once

#include "termcheck/Basic/Source.h"
#include "termcheck/Syntax/Arena.h"
#include "termcheck/Syntax/Dialect.h"

namespace termcheck::syntax {

enum class TokenKind : uint8_t {
  Variable,
  Constructor,
  Operator,
  ConstructorOperator,
  Integer,
  Fraction,
  Character,
  String,
  Reserved,    ///< A keyword or punctuation.
  Invalid,     ///< Its text says what is wrong.
  Unsupported, ///< The same, for text that may be good Haskell.
  End,
};

struct Token {
  TokenKind kind = TokenKind::End;
  bool startsLine = false;
  uint16_t qualifierLength = 0; ///< The length of "A.B." in `A.B.f`.
  uint32_t indentation = 0;     ///< Its column, with tab stops 8 apart.
  uint32_t begin = 0;
  uint32_t end = 0;
  llvm::StringRef text = {}; ///< In the ASCII spelling, where there is one.

  bool is(llvm::StringRef reserved) const {
    return kind == TokenKind::Reserved && text == reserved;
  }
  /// For the words that are keywords only in some places.
  bool isWord(llvm::StringRef word) const { return kind == TokenKind::Variable && text == word; }
};

/// The brackets of a hint in a comment, as Reserved tokens.
constexpr llvm::StringLiteral hintOpening = "{- termcheck:", hintClosing = "-}";

/// The tokens of `range`, and then an End.
std::vector<Token> tokenize(SourceRange range, Arena &arena, const Dialect &dialect = flDialect);

struct Pragmas {
  std::vector<SourceRange> extensions;  ///< From `LANGUAGE`, and from `-X` options.
  std::vector<llvm::StringRef> options; ///< The other words of `OPTIONS_GHC`.
};

/// Those at the top of `range`.
Pragmas readPragmas(SourceRange range);

} // namespace termcheck::syntax
