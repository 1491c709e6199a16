// Unbounded integers. A value that fits in 64 bits is stored inline; GMP holds the rest.
#pragma once

#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/ADT/StringRef.h"

#include <compare>
#include <cstdint>
#include <optional>
#include <string>

namespace termcheck {
struct LargeInteger;
} // namespace termcheck

/// Out of line, so that GMP stays hidden and copying a small value is only a test for null.
template <>
struct llvm::IntrusiveRefCntPtrInfo<const termcheck::LargeInteger> {
  static void retain(const termcheck::LargeInteger *number);
  static void release(const termcheck::LargeInteger *number);
};

namespace termcheck {

class BigInt {
public:
  BigInt(int64_t value = 0) : small(value) {}

  /// Reads digits in `radix`, with an optional leading minus.
  static std::optional<BigInt> parse(llvm::StringRef text, unsigned radix = 10);

  std::optional<int64_t> toInt64() const { return large ? std::nullopt : std::optional(small); }
  std::string str() const;
  size_t hash() const;
  /// The storage that the value takes, in machine words.
  size_t words() const;
  int sign() const { return small < 0 ? -1 : small > 0; }
  BigInt abs() const { return sign() < 0 ? -*this : *this; }

  BigInt operator-() const { return BigInt(0) - *this; }
  BigInt operator+(const BigInt &other) const {
    int64_t sum = 0;
    bool fits = !large && !other.large && !__builtin_add_overflow(small, other.small, &sum);
    return fits ? sum : addLarge(other);
  }
  BigInt operator-(const BigInt &other) const {
    int64_t gap = 0;
    bool fits = !large && !other.large && !__builtin_sub_overflow(small, other.small, &gap);
    return fits ? gap : subtractLarge(other);
  }
  BigInt operator*(const BigInt &other) const {
    int64_t product = 0;
    bool fits = !large && !other.large && !__builtin_mul_overflow(small, other.small, &product);
    return fits ? product : multiplyLarge(other);
  }
  BigInt &operator+=(const BigInt &other) { return *this = *this + other; }

  /// `div` and `mod` round down, `quot` and `rem` toward zero. The divisor must not be zero.
  BigInt div(const BigInt &divisor) const;
  BigInt mod(const BigInt &divisor) const { return *this - div(divisor) * divisor; }
  BigInt quot(const BigInt &divisor) const;
  BigInt rem(const BigInt &divisor) const { return *this - quot(divisor) * divisor; }
  BigInt gcd(const BigInt &other) const;

  std::strong_ordering operator<=>(const BigInt &other) const {
    return large || other.large ? compareLarge(other) : small <=> other.small;
  }
  bool operator==(const BigInt &other) const { return std::is_eq(*this <=> other); }

private:
  explicit BigInt(LargeInteger value);
  LargeInteger widen() const;
  BigInt addLarge(const BigInt &other) const;
  BigInt subtractLarge(const BigInt &other) const;
  BigInt multiplyLarge(const BigInt &other) const;
  std::strong_ordering compareLarge(const BigInt &other) const;

  int64_t small = 0; ///< The value, or only its sign when `large` is set.
  llvm::IntrusiveRefCntPtr<const LargeInteger> large;
};

} // namespace termcheck
