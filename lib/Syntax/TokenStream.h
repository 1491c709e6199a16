// The parser's view of the tokens, with Haskell's layout rule. A line that is not indented past the
// current block looks like the end of the input, until the block starts its next item there. A
// block also ends at a token that cannot go on with it, which is the Report's "parse-error" rule.
#pragma once

#include "termcheck/Basic/InputError.h"
#include "termcheck/Syntax/Lexer.h"

namespace termcheck::syntax {

class TokenStream {
public:
  TokenStream(SourceRange text, Arena &arena, const Dialect &dialect)
      : file(text.file), tokens(tokenize(text, arena, dialect)) {}

  const Token &peek() const { return isOffside() ? tokens.back() : tokens[at]; }
  /// Looks ahead with no regard to layout.
  const Token &lookAhead(size_t distance) const {
    return tokens[std::min(at + distance, tokens.size() - 1)];
  }
  /// Whether the item that starts here goes on to the `=` or `|` of an equation.
  bool atEquation() const;
  const Token &take() { return tokens[at++]; }
  bool accept(llvm::StringRef reserved) { return peek().is(reserved) && (++at, true); }
  bool acceptWord(llvm::StringRef word) { return peek().isWord(word) && (++at, true); }
  void expect(llvm::StringRef reserved) {
    if (!accept(reserved))
      expected(quote(reserved));
  }
  void expectClosing(llvm::StringRef bracket, const Token &opening);
  /// Fails at the next token.
  [[noreturn]] void expected(const std::string &what, std::vector<Note> notes = {}) const;

  SourceRange rangeOf(const Token &token) const { return {file, token.begin, token.end}; }
  /// From `first` to the last token taken.
  SourceRange rangeFrom(const Token &first) const {
    return {file, first.begin, tokens[at - 1].end};
  }

  /// Parses the items of a `let`, `where` or `of`.
  void block(llvm::function_ref<void()> item);
  /// Parses comma-separated items between braces, where layout means nothing.
  void braced(llvm::function_ref<void()> item);
  /// Parses the hints in a comment.
  void hints(llvm::function_ref<void()> item);
  /// Takes `keyword` if it is next, even at the start of a line of the current block, where a `do`
  /// may have its `then` and `else`.
  bool acceptAligned(llvm::StringRef keyword);
  /// Parses the items of the module. One that fails is reported, and its tokens go to `skipped`.
  void topLevel(Diagnostics &diagnostics, llvm::function_ref<void()> item,
                llvm::function_ref<void(llvm::ArrayRef<Token>)> skipped);

  /// Counts one level of nesting for as long as it lives.
  class Nested {
  public:
    explicit Nested(TokenStream &tokens);
    ~Nested() { --stream.depth; }
    Nested(const Nested &) = delete;
    Nested &operator=(const Nested &) = delete;

  private:
    TokenStream &stream;
  };

private:
  bool isOffside() const {
    return tokens[at].startsLine && tokens[at].indentation <= indentation && at != itemStart;
  }
  bool startNextItem(bool isSeparated);
  void skipItem(size_t start);

  const SourceFile *file;
  std::vector<Token> tokens;
  size_t at = 0;
  size_t itemStart = 0;
  unsigned indentation = 0; ///< Of the current block; 0 between explicit braces.
  unsigned depth = 0;
};

} // namespace termcheck::syntax
