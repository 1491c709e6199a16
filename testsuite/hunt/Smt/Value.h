// The values of SMT-LIB. Each carries its sort, so overloading is resolved as the script runs.
#pragma once

#include "termcheck/Basic/BigInt.h"

#include "llvm/ADT/APInt.h"

#include <string>
#include <vector>

namespace termcheck::hunt::smt {

struct Value {
  std::string sort;
  /// A Bool, an Int or a Real, in lowest terms.
  BigInt numerator = 0, denominator = 1;
  llvm::APInt bits = llvm::APInt();
  std::string constructor = {};
  /// The fields of a constructor, or the elements of a sequence. Those of a string are Ints.
  std::vector<Value> parts = {};

  bool isTrue() const { return numerator != 0; }
  bool isNumber() const { return sort == "Int" || sort == "Real"; }
  bool isBits() const { return llvm::StringRef(sort).startswith("(_ BitVec"); }
  bool isSequence() const { return sort == "String" || llvm::StringRef(sort).startswith("(Seq"); }
  BigInt floor() const { return numerator.div(denominator); }
  /// Two values of one sort are equal just if their texts are.
  std::string str() const;
};
using Values = std::vector<Value>;

Value makeBool(bool truth);
Value makeInt(BigInt number);
Value makeReal(const BigInt &numerator, const BigInt &denominator);
Value makeBits(llvm::APInt bits);
Value makeSequence(std::string sort, Values elements);

/// Of `(Seq a)`.
std::string elementSortOf(llvm::StringRef sequence);

/// The call as a term.
std::string showCall(llvm::StringRef name, const Values &arguments);

} // namespace termcheck::hunt::smt
