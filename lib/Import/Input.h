// What the three readers share: a cursor over the text, and its numerals.
#pragma once

#include "termcheck/Basic/BigInt.h"
#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::importer {

/// The value of the decimal digits in `range`.
BigInt readNumeral(SourceRange range);

class Cursor {
public:
  explicit Cursor(const SourceFile &source) : file(source), rest(source.text()) {}

  bool atEnd() const { return rest.empty(); }
  /// The next byte, or zero at the end.
  char peek() const { return rest.empty() ? '\0' : rest.front(); }
  bool atBlank() const { return llvm::isSpace(peek()); }
  uint32_t offset() const { return file.text().size() - rest.size(); }
  SourceRange rangeFrom(uint32_t begin) const { return {&file, begin, offset()}; }

  /// Passes `text` if it comes next.
  bool accept(llvm::StringRef text) { return rest.consume_front(text); }
  /// Passes one character, and refuses one that is a control character or not UTF-8.
  void advance();
  /// Passes one byte of a comment, whatever it is.
  void skipByte() { rest = rest.drop_front(); }
  /// Passes white space, and comments from `commentStart` to the end of the line.
  void skipBlanks(char commentStart);

private:
  const SourceFile &file;
  llvm::StringRef rest;
};

} // namespace termcheck::importer
