// How sums, comparisons and features are written, once their parts have names.
#pragma once

#include "termcheck/Abstraction/Feature.h"

namespace termcheck::explain {

using namespace abstraction;

/// A term of a sum, as text.
struct Addend {
  std::string text;
  BigInt factor;
};

/// `text`, in brackets unless it is one word or has its own.
std::string operand(const std::string &text);
/// The same, but an application needs none beside an operator.
std::string factor(const std::string &text);
/// `text` without brackets that enclose all of it.
std::string unbracketed(const std::string &text);
std::string sumText(llvm::ArrayRef<Addend> addends, const BigInt &constant);
enum class Comparison : uint8_t { AtLeast, Equal, Unequal };
/// `addends + constant`, compared with zero, with no minus sign left. `isCode` spells it in ASCII.
std::string comparisonText(llvm::ArrayRef<Addend> addends, BigInt constant, Comparison comparison,
                           bool isCode = false);
/// How a norm or an aggregate of the value called `name` is written.
std::string foldText(const Norm &norm, Aggregate aggregate, const core::Type *type,
                     const std::string &name, const std::string &key);
/// `text` itself for the modulus 0.
std::string remainderText(const std::string &text, const BigInt &modulus);

} // namespace termcheck::explain
