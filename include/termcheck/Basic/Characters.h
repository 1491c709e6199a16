// Decoding UTF-8, and what part each character can play in a name. Readers and printers share this,
// so that what is printed can be read back.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <array>
#include <string_view>

namespace termcheck {

enum class CharacterClass : uint8_t {
  Lower, ///< Also `_`, and letters that have no case.
  Upper,
  Digit,
  Mark, ///< Goes on with a name but cannot start one: primes, accents, sub- and superscripts.
  Symbol,
  Space,
  Other,
};

constexpr char32_t lastCodePoint = 0x10FFFF;

struct Character {
  char32_t code = 0;
  unsigned length = 0; ///< In bytes; 0 when they are not UTF-8.
};

inline constexpr std::array<CharacterClass, 128> asciiClasses = [] {
  using enum CharacterClass;
  std::array<CharacterClass, 128> classes{};
  classes.fill(Other);
  auto assign = [&](std::string_view characters, CharacterClass kind) {
    for (char character : characters)
      classes[character] = kind;
  };
  assign("abcdefghijklmnopqrstuvwxyz_", Lower);
  assign("ABCDEFGHIJKLMNOPQRSTUVWXYZ", Upper);
  assign("0123456789", Digit);
  assign("'", Mark);
  assign("!#$%&*+./<=>?@\\^|-~:", Symbol);
  assign(" \t\n\v\f", Space);
  return classes;
}();

Character decodeBeyondAscii(llvm::StringRef text);
CharacterClass classifyBeyondAscii(char32_t code);

/// The first character of `text`, which must not be empty.
inline Character firstCharacter(llvm::StringRef text) {
  unsigned char byte = text.front();
  return byte < asciiClasses.size() ? Character{byte, 1} : decodeBeyondAscii(text);
}

inline CharacterClass classify(char32_t code) {
  return code < asciiClasses.size() ? asciiClasses[code] : classifyBeyondAscii(code);
}

/// Removes and returns the first character of `text`, which must not be empty. A byte that is not
/// UTF-8 counts as one character.
llvm::StringRef takeCharacter(llvm::StringRef &text);

/// Replaces each byte that is not UTF-8 with U+FFFD.
std::string validUtf8(llvm::StringRef text);

/// Whether a name, after any qualifier, is made of symbols and not of letters.
bool isOperatorName(llvm::StringRef name);
/// `name` as it is written before its arguments, so an operator has brackets.
std::string prefixForm(llvm::StringRef name);

/// "U+001B"
std::string codePointName(char32_t code);
/// The error for a byte that is not UTF-8.
std::string describeBadEncoding(unsigned char byte);

} // namespace termcheck
