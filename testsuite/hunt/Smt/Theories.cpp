#include "Theories.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace termcheck::hunt::smt {
namespace {

using llvm::APInt;
using llvm::StringRef;
using Result = std::optional<Value>;

Result applyToOneNumber(StringRef name, const Value &x) {
  if (name == "-")
    return Value{x.sort, -x.numerator, x.denominator};
  if (name == "to_real")
    return makeReal(x.numerator, x.denominator);
  if (name == "to_int")
    return makeInt(x.floor());
  if (name == "is_int")
    return makeBool(x.denominator == 1);
  return std::nullopt;
}

Result applyToTwoNumbers(const Application &application, const Value &x, const Value &y) {
  StringRef name = application.name;
  bool areInts = x.sort == "Int" && y.sort == "Int";
  // The two numerators over a common denominator.
  BigInt left = x.numerator * y.denominator, right = y.numerator * x.denominator;
  auto number = [&](const BigInt &numerator) {
    return areInts ? makeInt(numerator) : makeReal(numerator, x.denominator * y.denominator);
  };
  if (name == "+" || name == "-")
    return number(name == "+" ? left + right : left - right);
  if (name == "*")
    return number(x.numerator * y.numerator);
  if (name == "/")
    return right == 0 ? application.unspecified("Real") : makeReal(left, right);
  if (name == "<" || name == ">=")
    return makeBool((left < right) == (name == "<"));
  if (name == ">" || name == "<=")
    return makeBool((left > right) == (name == ">"));
  if (name == "=")
    return makeBool(left == right);
  if (!areInts || (name != "div" && name != "mod" && name != "rem"))
    return std::nullopt;
  if (right == 0)
    return application.unspecified("Int");
  BigInt remainder = left.mod(right.abs());
  if (name == "div")
    return makeInt((left - remainder).div(right));
  return makeInt(name == "rem" && right < 0 ? -remainder : remainder);
}

Result applyToOneVector(const Application &application, const APInt &x) {
  StringRef name = application.name;
  const std::vector<unsigned> &indices = application.indices;
  if (name == "bvneg")
    return makeBits(-x);
  if (name == "bvnot")
    return makeBits(~x);
  if (name == "bv2nat")
    return makeInt(*BigInt::parse(llvm::toString(x, 10, false)));
  if (name == "extract" && indices.size() == 2)
    return makeBits(x.extractBits(indices[0] - indices[1] + 1, indices[1]));
  if (name == "zero_extend" && indices.size() == 1)
    return makeBits(x.zextOrTrunc(x.getBitWidth() + indices[0]));
  if (name == "sign_extend" && indices.size() == 1)
    return makeBits(x.sextOrTrunc(x.getBitWidth() + indices[0]));
  return std::nullopt;
}

/// Unlike that of integers, division of vectors by zero is specified.
Result divideVectors(StringRef name, const APInt &x, const APInt &y) {
  unsigned width = x.getBitWidth();
  if (name == "bvudiv")
    return makeBits(y.isZero() ? APInt::getAllOnes(width) : x.udiv(y));
  if (name == "bvurem")
    return makeBits(y.isZero() ? x : x.urem(y));
  if (name == "bvsdiv" && y.isZero())
    return makeBits(x.isNegative() ? APInt(width, 1) : APInt::getAllOnes(width));
  if (name == "bvsdiv")
    return makeBits(x.sdiv(y));
  if (name != "bvsrem" && name != "bvsmod")
    return std::nullopt;
  APInt remainder = y.isZero() ? x : x.srem(y);
  bool turns = name == "bvsmod" && !remainder.isZero() && remainder.isNegative() != y.isNegative();
  return makeBits(turns ? remainder + y : remainder);
}

Result applyToTwoVectors(StringRef name, const APInt &x, const APInt &y) {
  if (name == "concat")
    return makeBits(x.concat(y));
  if (x.getBitWidth() != y.getBitWidth())
    return std::nullopt;
  const std::pair<StringRef, APInt> vectors[] = {
      {"bvadd", x + y},    {"bvsub", x - y},      {"bvmul", x * y},
      {"bvand", x & y},    {"bvor", x | y},       {"bvxor", x ^ y},
      {"bvshl", x.shl(y)}, {"bvlshr", x.lshr(y)}, {"bvashr", x.ashr(y)}};
  for (const auto &[each, bits] : vectors)
    if (each == name)
      return makeBits(bits);
  const std::pair<StringRef, bool> tests[] = {
      {"bvult", x.ult(y)}, {"bvule", x.ule(y)}, {"bvugt", x.ugt(y)}, {"bvuge", x.uge(y)},
      {"bvslt", x.slt(y)}, {"bvsle", x.sle(y)}, {"bvsgt", x.sgt(y)}, {"bvsge", x.sge(y)}};
  for (const auto &[each, truth] : tests)
    if (each == name)
      return makeBool(truth);
  return divideVectors(name, x, y);
}

/// Empty if `start` is out of range, and cut short at the end of the sequence.
Value slice(const Value &sequence, const BigInt &start, const BigInt &length) {
  Values elements;
  for (size_t i = 0; i < sequence.parts.size() && start >= 0; ++i)
    if (BigInt index = i; start <= index && index < start + length)
      elements.push_back(sequence.parts[i]);
  return makeSequence(sequence.sort, std::move(elements));
}

bool occursAt(const Value &part, const Value &whole, int64_t index) {
  if (index < 0 || index + part.parts.size() > whole.parts.size())
    return false;
  return std::equal(part.parts.begin(), part.parts.end(), whole.parts.begin() + index,
                    [](const Value &x, const Value &y) { return x.str() == y.str(); });
}

int64_t indexOf(const Value &part, const Value &whole, const BigInt &start) {
  for (int64_t i = 0; i <= std::ssize(whole.parts) && start >= 0; ++i)
    if (start <= i && occursAt(part, whole, i))
      return i;
  return -1;
}

Value join(const Values &sequences) {
  Values elements;
  for (const Value &sequence : sequences)
    llvm::append_range(elements, sequence.parts);
  return makeSequence(sequences[0].sort, std::move(elements));
}

Result applyToSequence(const Application &application) {
  StringRef name = application.name;
  if (!name.consume_front("str.") && !name.consume_front("seq."))
    return std::nullopt;
  const Values &operands = application.operands;
  const Value &s = operands[0];
  int64_t length = std::ssize(s.parts);
  auto is = [&](StringRef wanted, size_t count) {
    return name == wanted && operands.size() == count;
  };
  if (is("len", 1))
    return makeInt(length);
  if (name == "++")
    return join(operands);
  if (is("extract", 3) || is("substr", 3))
    return slice(s, operands[1].numerator, operands[2].numerator);
  if (is("at", 2))
    return slice(s, operands[1].numerator, 1);
  if (is("nth", 2)) {
    Value found = slice(s, operands[1].numerator, 1);
    return found.parts.empty() ? application.unspecified(elementSortOf(s.sort)) : found.parts[0];
  }
  if (is("contains", 2))
    return makeBool(indexOf(operands[1], s, 0) >= 0);
  if (is("prefixof", 2))
    return makeBool(occursAt(s, operands[1], 0));
  if (is("suffixof", 2))
    return makeBool(occursAt(s, operands[1], std::ssize(operands[1].parts) - length));
  if (is("indexof", 3))
    return makeInt(indexOf(operands[1], s, operands[2].numerator));
  if (!is("replace", 3))
    return std::nullopt;
  int64_t index = indexOf(operands[1], s, 0);
  if (index < 0)
    return s;
  return join(
      {slice(s, 0, index), operands[2], slice(s, index + std::ssize(operands[1].parts), length)});
}

Value readString(StringRef text) {
  constexpr size_t digitsWithoutBraces = 4;
  Values characters;
  while (!text.empty()) {
    unsigned code = static_cast<unsigned char>(text.front());
    size_t used = code == '"' ? 2 : 1;
    if (text.startswith("\\u{") && !text.slice(3, text.find('}')).getAsInteger(16, code))
      used = text.find('}') + 1;
    else if (text.startswith("\\u") && !text.substr(2, digitsWithoutBraces).getAsInteger(16, code))
      used = 2 + digitsWithoutBraces;
    characters.push_back(makeInt(code));
    text = text.substr(used);
  }
  return makeSequence("String", std::move(characters));
}

} // namespace

std::optional<Value> applyTheory(const Application &application) {
  StringRef name = application.name;
  const Values &operands = application.operands;
  if (operands.empty()) {
    if (application.indices.size() == 1 && name.consume_front("bv") && BigInt::parse(name))
      return makeBits(APInt(application.indices[0], name, 10));
    return std::nullopt;
  }
  const Value &x = operands.front(), &y = operands.back();
  bool isUnary = operands.size() == 1, isBinary = operands.size() == 2;
  if (isBinary && x.isNumber() && y.isNumber())
    return applyToTwoNumbers(application, x, y);
  if (isBinary && x.sort == y.sort && (name == "=" || name == "xor"))
    return makeBool((x.str() == y.str()) == (name == "="));
  if (isUnary && name == "not")
    return makeBool(!x.isTrue());
  if (isUnary && name == "seq.unit")
    return makeSequence("(Seq " + x.sort + ")", {x});
  if (isUnary && name == "int2bv" && application.indices.size() == 1) {
    std::string digits = x.numerator.str();
    APInt exact(APInt::getBitsNeeded(digits, 10) + 1, digits, 10);
    return makeBits(exact.sextOrTrunc(application.indices[0]));
  }
  if (isUnary && x.isNumber())
    return applyToOneNumber(name, x);
  if (isUnary && x.isBits())
    return applyToOneVector(application, x.bits);
  if (isBinary && x.isBits() && y.isBits())
    return applyToTwoVectors(name, x.bits, y.bits);
  // The only arrays are constant ones.
  if (isBinary && name == "select" && StringRef(x.sort).startswith("(Array"))
    return x.parts[0];
  return x.isSequence() ? applyToSequence(application) : std::nullopt;
}

std::optional<Value> readLiteral(StringRef atom) {
  if (atom == "true" || atom == "false")
    return makeBool(atom == "true");
  if (atom.startswith("\""))
    return readString(atom.drop_front().drop_back());
  if (atom.consume_front("#b"))
    return makeBits(APInt(atom.size(), atom, 2));
  if (atom.consume_front("#x"))
    return makeBits(APInt(4 * atom.size(), atom, 16));
  if (atom.empty() || !llvm::isDigit(atom.front()))
    return std::nullopt;
  auto [whole, fraction] = atom.split('.');
  std::optional<BigInt> digits = BigInt::parse((whole + fraction).str());
  if (!digits)
    return std::nullopt;
  if (fraction.empty())
    return makeInt(*digits);
  return makeReal(*digits, *BigInt::parse("1" + std::string(fraction.size(), '0')));
}

} // namespace termcheck::hunt::smt
