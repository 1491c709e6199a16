#include "termcheck/Syntax/Literal.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Syntax/Ast.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::syntax {
namespace {

constexpr char32_t deleteCode = 127;

/// In order of code. "SOH" comes before "SO", so the first that matches is the longest.
constexpr const char *controlNames[] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP"};

/// Consumes what follows a backslash.
std::optional<char32_t> readEscape(llvm::StringRef &rest) {
  constexpr llvm::StringLiteral letters = "abfnrtv\\\"'", meanings = "\a\b\f\n\r\t\v\\\"'";
  if (size_t which = letters.find(rest.front()); which != llvm::StringRef::npos) {
    rest = rest.drop_front();
    return meanings[which];
  }
  if (rest.size() > 1 && rest[0] == '^' && rest[1] >= '@' && rest[1] <= '_') {
    char32_t code = rest[1] - '@';
    rest = rest.drop_front(2);
    return code;
  }
  for (char32_t code = 0; code < std::size(controlNames); ++code)
    if (rest.consume_front(controlNames[code]))
      return code;
  if (rest.consume_front("DEL"))
    return deleteCode;
  unsigned radix = rest.consume_front("x") ? 16 : rest.consume_front("o") ? 8 : 10;
  uint32_t code = 0;
  if (rest.consumeInteger(radix, code) || code > lastCodePoint)
    return std::nullopt;
  return code;
}

/// Consumes `&`, or white space up to a backslash. Both stand for no character.
bool skipEmptyEscape(llvm::StringRef &rest) {
  if (rest.consume_front("&"))
    return true;
  llvm::StringRef afterGap = rest.ltrim();
  if (afterGap.size() == rest.size() || !afterGap.consume_front("\\"))
    return false;
  rest = afterGap;
  return true;
}

} // namespace

BigInt literalValue(const Expr &literal, bool isNatural) {
  if (literal.kind == ExprKind::Character)
    return literal.character;
  if (literal.kind == ExprKind::Negate)
    return isNatural ? 0 : -literalValue(*literal.operands.front(), isNatural);
  std::string digits = literal.text.str();
  std::erase(digits, '_');
  unsigned radix = digits.size() > 2 ? radixNamed(digits[1]) : 10;
  return *BigInt::parse(llvm::StringRef(digits).drop_front(radix == 10 ? 0 : 2), radix);
}

unsigned radixNamed(char letter) {
  letter = llvm::toLower(letter);
  return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
}

std::pair<BigInt, BigInt> fractionValue(const Expr &literal) {
  std::string spelling = literal.text.lower();
  std::erase(spelling, '_');
  std::erase(spelling, '+');
  auto [mantissa, written] = llvm::StringRef(spelling).split('e');
  auto [whole, decimals] = mantissa.split('.');
  int exponent = 0;
  if ((!written.empty() && written.getAsInteger(10, exponent)) ||
      std::abs(int64_t{exponent}) > int64_t{maximumDigits})
    refuse("limit", literal.range, describeLongNumber());
  exponent -= static_cast<int>(decimals.size());
  return {*BigInt::parse((whole + decimals).str() + std::string(std::max(exponent, 0), '0')),
          *BigInt::parse("1" + std::string(std::max(-exponent, 0), '0'))};
}

QuotedText readQuoted(llvm::StringRef text) {
  QuotedText result;
  auto complain = [&](std::string problem) {
    if (result.problem.empty())
      result.problem = std::move(problem);
  };
  llvm::StringRef quote = text.take_front(), rest = text.drop_front();
  bool isString = quote == "\"";
  while (!rest.consume_front(quote)) {
    if (rest.empty() || rest.front() == '\n') {
      complain(isString ? "this string has no closing quote"
                        : "this character has no closing quote");
      break;
    }
    if (rest.size() > 1 && rest.consume_front("\\")) {
      if (isString && skipEmptyEscape(rest))
        continue;
      if (std::optional<char32_t> code = readEscape(rest))
        result.characters.push_back(*code);
      else
        complain("this literal has an unknown escape; a backslash itself is written '\\\\'");
      continue;
    }
    Character character = firstCharacter(rest);
    if (character.length == 0)
      complain(describeBadEncoding(rest.front()));
    result.characters.push_back(character.code);
    rest = rest.drop_front(std::max(character.length, 1U));
  }
  if (!isString && result.characters.size() != 1)
    complain("a character literal holds exactly one character; a string takes double quotes");
  if (result.characters.size() > maximumStringLength)
    complain("this string is longer than the limit of " + std::to_string(maximumStringLength) +
             " characters");
  result.length = text.size() - rest.size();
  return result;
}

} // namespace termcheck::syntax
