#include "Value.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::hunt::smt {

std::string Value::str() const {
  if (sort == "Bool")
    return isTrue() ? "true" : "false";
  if (sort == "Int")
    return numerator.str();
  if (sort == "Real")
    return "(/ " + numerator.str() + " " + denominator.str() + ")";
  if (isBits())
    return "(_ bv" + llvm::toString(bits, 10, false) + " " + std::to_string(bits.getBitWidth()) +
           ")";
  return showCall(constructor.empty() ? sort : constructor, parts);
}

Value makeBool(bool truth) { return {"Bool", truth}; }

Value makeInt(BigInt number) { return {"Int", std::move(number)}; }

Value makeReal(const BigInt &numerator, const BigInt &denominator) {
  BigInt common = numerator.gcd(denominator).abs() * denominator.sign();
  return {"Real", numerator.div(common), denominator.div(common)};
}

Value makeBits(llvm::APInt bits) {
  std::string sort = "(_ BitVec " + std::to_string(bits.getBitWidth()) + ")";
  return {.sort = std::move(sort), .bits = std::move(bits)};
}

Value makeSequence(std::string sort, Values elements) {
  return {.sort = std::move(sort), .parts = std::move(elements)};
}

std::string elementSortOf(llvm::StringRef sequence) {
  return sequence.split(' ').second.drop_back().str();
}

std::string showCall(llvm::StringRef name, const Values &arguments) {
  std::string text = name.str();
  for (const Value &argument : arguments)
    text += " " + argument.str();
  return arguments.empty() ? text : "(" + text + ")";
}

} // namespace termcheck::hunt::smt
