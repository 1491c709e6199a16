#include "TokenStream.h"

#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::syntax {
namespace {

/// Past this many, the text is surely not a program.
constexpr size_t maximumSyntaxErrors = 100;
constexpr size_t longestQuotedToken = 40;

bool closesBlock(const Token &token) {
  for (const char *closer : {"in", "then", "else", "of", "where", ")", "]", "}", ","})
    if (token.is(closer))
      return true;
  return token.kind == TokenKind::End;
}

} // namespace

TokenStream::Nested::Nested(TokenStream &tokens) : stream(tokens) {
  checkLimits();
  checkNesting(stream.depth + 1, stream.rangeOf(stream.lookAhead(0)));
  ++stream.depth;
}

void TokenStream::expected(const std::string &what, std::vector<Note> notes) const {
  const Token &next = tokens[at];
  if (peek().kind == TokenKind::Invalid)
    refuse("syntax", rangeOf(next), next.text.str());
  if (peek().kind == TokenKind::Unsupported)
    refuse("unsupported", rangeOf(next), next.text.str());
  if (peek().kind != TokenKind::End) {
    llvm::StringRef text = rangeOf(next).text();
    bool isQuotable = text.size() <= longestQuotedToken && next.kind != TokenKind::Character;
    refuse("syntax", rangeOf(next),
           "expected " + what + (isQuotable ? ", found " + quote(text) : ""), std::move(notes));
  }
  if (next.kind == TokenKind::Reserved || (next.kind != TokenKind::End && next.indentation > 1))
    notes.push_back({"this line is not indented enough to go on with it", rangeOf(next)});
  uint32_t end = at ? tokens[at - 1].end : next.begin;
  refuse("syntax", {file, end, end}, "expected " + what, std::move(notes));
}

void TokenStream::expectClosing(llvm::StringRef bracket, const Token &opening) {
  if (!accept(bracket))
    expected(quote(bracket), {{"to match this " + quote(opening.text), rangeOf(opening)}});
}

bool TokenStream::atEquation() const {
  int open = 0;
  for (const Token &next : llvm::drop_begin(tokens, at + 1)) {
    bool endsItem = next.is(";") || (next.startsLine && next.indentation <= indentation);
    if (open == 0 && (endsItem || closesBlock(next)))
      return false;
    if (open == 0 && (next.is("=") || next.is("|")))
      return true;
    // No pattern has these.
    if (next.is("let") || next.is("case") || next.is("if") || next.is("\\"))
      return false;
    open += next.is("(") + next.is("[") + next.is("{") - next.is(")") - next.is("]") - next.is("}");
  }
  return false;
}

/// Skips separators, and tells whether another item of the current block follows.
bool TokenStream::startNextItem(bool isSeparated) {
  for (;; ++at) {
    const Token &next = tokens[at];
    if (next.startsLine && next.indentation < indentation)
      return false;
    isSeparated |= next.is(";") || (next.startsLine && next.indentation == indentation);
    if (!next.is(";"))
      break;
  }
  if (!isSeparated || closesBlock(tokens[at]))
    return false;
  itemStart = at;
  return true;
}

void TokenStream::block(llvm::function_ref<void()> item) {
  Nested nested(*this);
  const Token &first = tokens[at];
  bool hasBraces = first.is("{");
  if (!hasBraces && first.indentation <= indentation)
    return;
  at += hasBraces;
  llvm::SaveAndRestore<unsigned> inner(indentation, hasBraces ? 0 : first.indentation);
  for (bool isFirst = true; startNextItem(isFirst); isFirst = false)
    item();
  if (hasBraces)
    expectClosing("}", first);
}

void TokenStream::braced(llvm::function_ref<void()> item) {
  Nested nested(*this);
  const Token &opening = take();
  llvm::SaveAndRestore<unsigned> inner(indentation, 0);
  if (!peek().is("}")) {
    do
      item();
    while (accept(","));
  }
  expectClosing("}", opening);
}

void TokenStream::hints(llvm::function_ref<void()> item) {
  const Token &opening = take();
  llvm::SaveAndRestore<unsigned> inner(indentation, 0);
  // Lines that stand under the first hint start new ones.
  unsigned column = tokens[at].indentation;
  for (size_t i = at + 1; !tokens[i - 1].is(hintClosing) && i < tokens.size(); ++i)
    if (tokens[i].startsLine && tokens[i].indentation == column)
      indentation = column;
  for (bool isFirst = true; !tokens[at].is(hintClosing) && startNextItem(isFirst); isFirst = false)
    item();
  expectClosing(hintClosing, opening);
}

bool TokenStream::acceptAligned(llvm::StringRef keyword) {
  if (lookAhead(1).is(keyword))
    accept(";");
  return tokens[at].is(keyword) &&
         (!isOffside() || (tokens[at].indentation == indentation && indentation > 1)) &&
         (++at, true);
}

void TokenStream::skipItem(size_t start) {
  int openBraces = 0;
  for (at = start; tokens[at].kind != TokenKind::End; ++at) {
    const Token &next = tokens[at];
    bool ends = indentation ? next.startsLine && next.indentation <= indentation
                            : openBraces == 0 && (next.is(";") || next.is("}"));
    if (ends && at > start)
      return;
    openBraces += next.is("{") - next.is("}");
  }
}

void TokenStream::topLevel(Diagnostics &diagnostics, llvm::function_ref<void()> item,
                           llvm::function_ref<void(llvm::ArrayRef<Token>)> skipped) {
  const Token &first = tokens[at];
  bool hasBraces = first.is("{");
  at += hasBraces;
  indentation = hasBraces ? 0 : first.indentation;
  auto parseItem = [&] {
    if (tokens[at].startsLine && tokens[at].indentation < indentation) {
      indentation = tokens[at].indentation;
      refuse("syntax", rangeOf(tokens[at]),
             "this line is indented less than the declarations before it");
    }
    item();
    if (peek().kind != TokenKind::End && !peek().is(";") && !(hasBraces && peek().is("}")))
      expected("the end of the declaration");
  };
  for (size_t errors = 0;;) {
    while (tokens[at].is(";"))
      ++at;
    if (tokens[at].kind == TokenKind::End || (hasBraces && tokens[at].is("}")))
      break;
    size_t start = itemStart = at;
    if (attempt(diagnostics, rangeOf(tokens[start]), parseItem))
      continue;
    skipItem(start);
    if (++errors == maximumSyntaxErrors) {
      diagnostics.back().notes.push_back({"too many errors; the rest of the file was not read"});
      at = tokens.size() - 1;
    }
    skipped(llvm::ArrayRef<Token>(tokens).slice(start, at - start));
  }
  if (hasBraces)
    attempt(diagnostics, rangeOf(first), [&] {
      expectClosing("}", first);
      if (peek().kind != TokenKind::End)
        expected("the end of the file");
    });
}

} // namespace termcheck::syntax
