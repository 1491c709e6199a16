#include "termcheck/Basic/BigInt.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <gmpxx.h>
#include <numeric>

struct termcheck::LargeInteger : llvm::ThreadSafeRefCountedBase<LargeInteger> {
  explicit LargeInteger(mpz_class number) : value(std::move(number)) {}
  mpz_class value;
};

using Owners = llvm::IntrusiveRefCntPtrInfo<const termcheck::LargeInteger>;
void Owners::retain(const termcheck::LargeInteger *number) { number->Retain(); }
void Owners::release(const termcheck::LargeInteger *number) { number->Release(); }

namespace termcheck {

BigInt::BigInt(LargeInteger value) {
  if (value.value.fits_slong_p()) {
    small = value.value.get_si();
    return;
  }
  small = sgn(value.value);
  large = new LargeInteger(std::move(value.value));
}

LargeInteger BigInt::widen() const {
  return LargeInteger(large ? large->value : mpz_class(long{small}));
}

std::optional<BigInt> BigInt::parse(llvm::StringRef text, unsigned radix) {
  llvm::StringRef digits = text;
  digits.consume_front("-");
  if (digits.empty() ||
      llvm::any_of(digits, [&](char c) { return llvm::hexDigitValue(c) >= radix; }))
    return std::nullopt;
  if (int64_t value = 0; !text.getAsInteger(radix, value))
    return value;
  return BigInt(LargeInteger{mpz_class(text.str(), static_cast<int>(radix))});
}

std::string BigInt::str() const { return large ? large->value.get_str() : std::to_string(small); }

size_t BigInt::hash() const { return large ? large->value.get_ui() : small; }

size_t BigInt::words() const { return large ? mpz_size(large->value.get_mpz_t()) : 1; }

BigInt BigInt::addLarge(const BigInt &other) const {
  return BigInt(LargeInteger{widen().value + other.widen().value});
}

BigInt BigInt::subtractLarge(const BigInt &other) const {
  return BigInt(LargeInteger{widen().value - other.widen().value});
}

BigInt BigInt::multiplyLarge(const BigInt &other) const {
  return BigInt(LargeInteger{widen().value * other.widen().value});
}

BigInt BigInt::quot(const BigInt &divisor) const {
  if (!large && !divisor.large && divisor.small != -1)
    return small / divisor.small;
  return BigInt(LargeInteger{widen().value / divisor.widen().value});
}

BigInt BigInt::div(const BigInt &divisor) const {
  BigInt quotient = quot(divisor);
  bool roundedUp = sign() * divisor.sign() < 0 && quotient * divisor != *this;
  return roundedUp ? quotient - 1 : quotient;
}

BigInt BigInt::gcd(const BigInt &other) const {
  if (!large && !other.large && small != INT64_MIN && other.small != INT64_MIN)
    return std::gcd(small, other.small);
  return BigInt(LargeInteger{::gcd(widen().value, other.widen().value)});
}

std::strong_ordering BigInt::compareLarge(const BigInt &other) const {
  return cmp(widen().value, other.widen().value) <=> 0;
}

} // namespace termcheck
