// The values of number, character and string literals.
#pragma once

#include "termcheck/Basic/BigInt.h"

#include <vector>

namespace termcheck::syntax {

constexpr size_t maximumStringLength = 1'000'000;

struct Expr;

/// The value of an Integer, a negated Integer or a Character. At Nat, `-n` is `0 - n`, so 0.
BigInt literalValue(const Expr &literal, bool isNatural);

/// A Fraction as a numerator and a denominator. Throws InputError if its exponent is too large.
std::pair<BigInt, BigInt> fractionValue(const Expr &literal);

/// The radix of a number that has `letter` after its first 0.
unsigned radixNamed(char letter);

struct QuotedText {
  std::vector<char32_t> characters;
  size_t length = 0;   ///< The bytes read, with the quotes.
  std::string problem; ///< Empty when the literal is well formed.
};

/// Reads the character or string literal that `text` starts with.
QuotedText readQuoted(llvm::StringRef text);

} // namespace termcheck::syntax
