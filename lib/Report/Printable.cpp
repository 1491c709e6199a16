#include "termcheck/Report/Printable.h"

#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"

using llvm::StringRef;

namespace termcheck {
namespace {

/// Whether a character could move the cursor, reorder the line or make XML ill-formed.
bool isControl(char32_t code) {
  bool isSeparatorOrBidi = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  bool isNonCharacter = code == 0xFFFE || code == 0xFFFF;
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || isSeparatorOrBidi || isNonCharacter;
}

size_t characterWidth(StringRef character) {
  if (character.size() == 1)
    return 1;
  // LLVM's tables know nothing of emoji, or of the newest letters.
  char32_t code = firstCharacter(character).code;
  if (code >= 0x1F300 && code <= 0x1FAFF)
    return 2;
  int width = llvm::sys::unicode::columnWidthUTF8(character);
  return width < 0 ? 1 : width;
}

} // namespace

std::string printable(StringRef text) {
  if (llvm::all_of(text, llvm::isPrint))
    return text.str();
  std::string result;
  while (!text.empty()) {
    StringRef character = takeCharacter(text);
    auto [code, length] = firstCharacter(character);
    if (length == 0) {
      result += "<" + llvm::toHex(character) + ">";
    } else if (code == '\n' || code == '\t') {
      result += ' ';
      text = text.ltrim(" \n\t");
    } else if (isControl(code)) {
      result += "<" + codePointName(code) + ">";
    } else {
      result += character;
    }
  }
  return result;
}

size_t displayWidth(StringRef text) {
  if (llvm::isASCII(text))
    return text.size();
  size_t width = 0;
  while (!text.empty())
    width += characterWidth(takeCharacter(text));
  return width;
}

std::string abbreviate(StringRef text, size_t width) {
  if (displayWidth(text) <= width)
    return text.str();
  StringRef rest = text;
  std::string result;
  for (size_t used = 0;;) {
    StringRef character = takeCharacter(rest);
    used += characterWidth(character);
    if (used >= width)
      return result + "…";
    result += character;
  }
}

} // namespace termcheck
