#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

#include <string_view>

namespace termcheck {
namespace {

using enum CharacterClass;

struct Span {
  char32_t first, last;
  CharacterClass kind;
};

/// The first span that holds a character decides. A printable character in none is a letter.
constexpr Span spans[] = {
    {0x00B2, 0x00B3, Mark},   {0x00B9, 0x00B9, Mark},     {0x00A1, 0x00BF, Symbol},
    {0x00D7, 0x00D7, Symbol}, {0x00F7, 0x00F7, Symbol},   {0x02B0, 0x036F, Mark},
    {0x1D2C, 0x1D6A, Mark},   {0x1D9B, 0x1DFF, Mark},     {0x2000, 0x200A, Space},
    {0x200B, 0x200F, Other},  {0x2018, 0x201F, Other},    {0x2028, 0x202E, Other},
    {0x202F, 0x202F, Space},  {0x2032, 0x2037, Mark},     {0x2010, 0x205E, Symbol},
    {0x205F, 0x205F, Space},  {0x2060, 0x206F, Other},    {0x2070, 0x209F, Mark},
    {0x20A0, 0x20CF, Symbol}, {0x20D0, 0x20FF, Mark},     {0x2190, 0x2BFF, Symbol},
    {0x2C7C, 0x2C7D, Mark},   {0x2E00, 0x2E7F, Symbol},   {0x3000, 0x3000, Space},
    {0x3001, 0x3004, Symbol}, {0x3008, 0x3020, Symbol},   {0xFEFF, 0xFEFF, Other},
    {0x1D7CE, 0x1D7FF, Mark}, {0x1F000, 0x1FAFF, Symbol},
};

/// Case folding tells the case of all letters but these and the mathematical alphabets.
constexpr std::u32string_view lowerExceptions = U"ªµºſςϐϑϕϖϰϱϵ";
constexpr std::u32string_view upperExceptions = U"İℂℋℌℍℐℑℒℕℙℚℛℜℝℤℨℬℭℰℱℳ";
constexpr char32_t firstMathematicalLetter = 0x1D400, lastMathematicalLetter = 0x1D6A3;

} // namespace

Character decodeBeyondAscii(llvm::StringRef text) {
  const llvm::UTF8 *next = text.bytes_begin();
  llvm::UTF32 code = 0;
  if (llvm::convertUTF8Sequence(&next, text.bytes_end(), &code, llvm::strictConversion) !=
      llvm::conversionOK)
    return {};
  return {code, static_cast<unsigned>(next - text.bytes_begin())};
}

CharacterClass classifyBeyondAscii(char32_t code) {
  if (lowerExceptions.find(code) != std::u32string_view::npos)
    return Lower;
  if (upperExceptions.find(code) != std::u32string_view::npos)
    return Upper;
  for (const Span &span : spans)
    if (span.first <= code && code <= span.last)
      return span.kind;
  if (firstMathematicalLetter <= code && code <= lastMathematicalLetter)
    return (code - firstMathematicalLetter) % 52 < 26 ? Upper : Lower;
  int point = static_cast<int>(code);
  if (!llvm::sys::unicode::isPrintable(point))
    return Other;
  return llvm::sys::unicode::foldCharSimple(point) == point ? Lower : Upper;
}

llvm::StringRef takeCharacter(llvm::StringRef &text) {
  llvm::StringRef character = text.take_front(std::max(firstCharacter(text).length, 1U));
  text = text.drop_front(character.size());
  return character;
}

std::string validUtf8(llvm::StringRef text) {
  if (llvm::isASCII(text))
    return text.str();
  std::string result;
  while (!text.empty()) {
    llvm::StringRef character = takeCharacter(text);
    result += firstCharacter(character).length > 0 ? character : "\uFFFD";
  }
  return result;
}

bool isOperatorName(llvm::StringRef name) {
  while (!name.empty() && classify(firstCharacter(name).code) == Upper && name.contains('.'))
    name = name.split('.').second;
  return !name.empty() && classify(firstCharacter(name).code) == Symbol;
}

std::string prefixForm(llvm::StringRef name) {
  return isOperatorName(name) ? "(" + name.str() + ")" : name.str();
}

std::string codePointName(char32_t code) {
  std::string digits = llvm::utohexstr(code);
  return "U+" + std::string(4 - std::min<size_t>(digits.size(), 4), '0') + digits;
}

std::string describeBadEncoding(unsigned char byte) {
  return "byte 0x" + llvm::utohexstr(byte) +
         " is not UTF-8; the file seems to be in another encoding, so save it as UTF-8";
}

} // namespace termcheck
