#include "Input.h"

#include "termcheck/Basic/Characters.h"

namespace termcheck::importer {

BigInt readNumeral(SourceRange range) {
  if (range.text().size() > maximumDigits)
    refuse("limit", range, describeLongNumber());
  return BigInt::parse(range.text()).value();
}

void Cursor::advance() {
  SourceRange here = {&file, offset(), offset() + 1};
  auto [code, length] = atEnd() ? Character{0, 1} : firstCharacter(rest);
  if (length == 0)
    refuse("encoding", here, describeBadEncoding(peek()));
  if (code < ' ' && !atBlank())
    refuse("syntax", here, "unexpected control character " + codePointName(code));
  rest = rest.drop_front(length);
}

void Cursor::skipBlanks(char commentStart) {
  while (atBlank() || peek() == commentStart) {
    if (peek() == commentStart)
      rest = rest.substr(rest.find('\n'));
    else
      advance();
  }
}

} // namespace termcheck::importer
