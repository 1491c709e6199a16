// The part of the Checker for bit vectors. A value of width w is its unsigned number, below 2^w,
// and arithmetic wraps exactly as in the theory. Core cannot state the bound in a type, so a larger
// number is read as 2^w - 1: every real value is in the model, and every value of the model, such
// as a witness, stands for a real one. Operators on single bits give an unknown number within
// bounds.
#include "Checker.h"
#include "Model.h"

namespace termcheck::importer::smt {

using core::DataForm;
using core::Primitive;

namespace {

BigInt powerOfTwo(uint64_t exponent) {
  return BigInt::parse("1" + std::string(exponent, '0'), 2).value();
}

/// The unsigned number of a bit vector, and how many such numbers there are.
struct Bits {
  Code value;
  unsigned width;
  BigInt modulus;

  Code asSigned() const { return (value < modulus.div(2)).choose(value, value - modulus); }
};

Bits read(Model &model, Term *vector) {
  unsigned width = model.sorts.resolve(vector->sort)->decl->size;
  Bits bits = {model.field(model.keep(vector), 0), width, powerOfTwo(width)};
  bits.value = model.keep((bits.value < bits.modulus).choose(bits.value, bits.modulus - 1));
  return bits;
}

/// The bit vector of the unsigned number `value`, which must fit.
Term *write(Model &model, uint64_t width, Code value) {
  Sort sort = model.sorts.bitVector(width);
  return model.finish(sort->is(DataForm::BitVector) ? model.construct(sort, 0, value)
                                                    : model.unknown(sort));
}

/// `value` modulo `modulus`, if it is at least -modulus and below modulus. A case split is easier
/// to reason about than a remainder.
Code wrapNegative(Code value, const BigInt &modulus) {
  return (value < 0).choose(value + modulus, value);
}

std::optional<Code> calculate(llvm::StringRef name, const Bits &left, const Bits &right) {
  Code x = left.value, y = right.value, isByZero = y.equals(0);
  const BigInt &modulus = left.modulus;
  auto withSigns = [&](Primitive op) {
    return wrapNegative(left.asSigned().apply(op, right.asSigned()), modulus);
  };
  if (name == "bvadd")
    return (x + y < modulus).choose(x + y, x + y - modulus);
  if (name == "bvsub")
    return wrapNegative(x - y, modulus);
  if (name == "bvmul")
    return x * y % modulus;
  if (name == "bvudiv")
    return isByZero.choose(modulus - 1, x / y);
  if (name == "bvurem")
    return isByZero.choose(x, x % y);
  if (name == "bvsdiv")
    return isByZero.choose((left.asSigned() < 0).choose(1, modulus - 1),
                           withSigns(Primitive::Quot));
  if (name == "bvsrem" || name == "bvsmod")
    return isByZero.choose(x, withSigns(name == "bvsrem" ? Primitive::Rem : Primitive::Mod));
  return std::nullopt;
}

Code shift(Model &model, llvm::StringRef name, const Bits &bits, Code distance) {
  if (!distance.literal())
    return model.between(model.number(0),
                         name == "bvlshr" ? bits.value : model.number(bits.modulus - 1));
  // Shifting by more than the width is as shifting by the width.
  BigInt factor = powerOfTwo(std::min(*distance.literal(), BigInt(bits.width)).toInt64().value());
  if (name == "bvshl")
    return bits.value * factor % bits.modulus;
  return name == "bvlshr" ? bits.value / factor
                          : wrapNegative(bits.asSigned() / factor, bits.modulus);
}

Code combineBits(Model &model, llvm::StringRef name, const Bits &left, const Bits &right) {
  Code x = left.value, y = right.value, zero = model.number(0);
  if (name == "bvand") {
    // A mask of the k low bits leaves the remainder by 2^k.
    for (auto [value, mask] : {std::pair(x, y), std::pair(y, x)})
      if (mask.literal() && left.modulus.mod(*mask.literal() + 1) == 0)
        return value % (mask + 1);
    return model.between(zero, (x < y).choose(x, y));
  }
  Code greatest = (x + y < left.modulus).choose(x + y, left.modulus - 1);
  return model.between(name == "bvor" ? (x < y).choose(y, x) : zero, greatest);
}

/// Nothing if `name` is not an operator from two bit vectors to one of the same width.
std::optional<Code> combine(Model &model, llvm::StringRef name, const Bits &left,
                            const Bits &right) {
  if (name == "bvshl" || name == "bvlshr" || name == "bvashr")
    return shift(model, name, left, right.value);
  if (name == "bvand" || name == "bvor" || name == "bvxor")
    return combineBits(model, name, left, right);
  return calculate(name, left, right);
}

/// The indices of `(_ extract 7 0)`, or none if one is not a small numeral.
llvm::SmallVector<uint64_t, 2> readIndices(llvm::ArrayRef<SExpression> indices) {
  llvm::SmallVector<uint64_t, 2> numbers;
  for (const SExpression &index : indices) {
    unsigned number = 0;
    if (index.range.text().getAsInteger(10, number))
      return {};
    numbers.push_back(number);
  }
  return numbers;
}

} // namespace

Term *Checker::bitsLiteral(const SExpression &text) {
  llvm::StringRef digits = text.range.text().drop_front(2);
  bool isBinary = text.range.text()[1] == 'b';
  if (digits.find_first_not_of(isBinary ? "01" : "0123456789abcdefABCDEF") != llvm::StringRef::npos)
    text.expected("a bit vector");
  Model model(terms, sorts, text.range);
  return write(model, digits.size() * (isBinary ? 1 : 4),
               model.number(BigInt::parse(digits, isBinary ? 2 : 16).value()));
}

Term *Checker::equateBitVectors(Term *left, Term *right, SourceRange range) {
  Model model(terms, sorts, range);
  Code first = read(model, left).value;
  return model.finish(first.equals(read(model, right).value));
}

Term *Checker::makeBitVector(Application &application) {
  llvm::StringRef name = application.name;
  llvm::ArrayRef<Term *> operands = application.arguments;
  auto indices = readIndices(application.indices);
  bool isNumeral = operands.empty() && name.consume_front("bv") && !name.empty() &&
                   llvm::all_of(name, llvm::isDigit) && name.size() <= maximumDigits;
  bool isConversion =
      operands.size() == 1 && (name == "int2bv" || name == "nat2bv" || name == "int_to_bv");
  if (indices.size() != 1 || (!isNumeral && !isConversion) ||
      !sorts.bitVector(indices[0])->is(DataForm::BitVector))
    return nullptr;
  Model model(terms, sorts, application.range);
  Code value = isNumeral ? model.number(BigInt::parse(name).value())
                         : model.keep(expect(operands[0], sorts.types.integer()));
  return write(model, indices[0], value % powerOfTwo(indices[0]));
}

Term *Checker::applyToOneBitVector(Application &application) {
  llvm::StringRef name = application.name;
  auto indices = readIndices(application.indices);
  Model model(terms, sorts, application.range);
  Bits bits = read(model, application.arguments[0]);
  if (name == "bv2nat" || name == "bv2int" || name == "ubv_to_int")
    return model.finish(bits.value);
  if (name == "sbv_to_int")
    return model.finish(bits.asSigned());
  if (name == "bvneg")
    return write(model, bits.width, wrapNegative(-bits.value, bits.modulus));
  if (name == "bvnot")
    return write(model, bits.width, -bits.value + (bits.modulus - 1));
  if (name == "extract" && indices.size() == 2 && indices[1] <= indices[0] &&
      indices[0] < bits.width) {
    Code low = indices[0] + 1 == bits.width ? bits.value : bits.value % powerOfTwo(indices[0] + 1);
    return write(model, indices[0] - indices[1] + 1, low / powerOfTwo(indices[1]));
  }
  if ((name != "zero_extend" && name != "sign_extend") || indices.size() != 1)
    return nullptr;
  uint64_t width = bits.width + indices[0];
  bool addsOnes = name == "sign_extend" && sorts.bitVector(width)->is(DataForm::BitVector);
  return write(model, width,
               addsOnes ? wrapNegative(bits.asSigned(), powerOfTwo(width)) : bits.value);
}

Term *Checker::applyBitVector(Application &application) {
  if (Term *made = makeBitVector(application))
    return made;
  llvm::StringRef name = application.name;
  llvm::ArrayRef<Term *> operands = application.arguments;
  Sort sort = findSort(operands, DataForm::BitVector);
  if (!sort)
    return nullptr;
  if (operands.size() == 1)
    return applyToOneBitVector(application);

  Model model(terms, sorts, application.range);
  if (name == "concat") {
    if (!llvm::all_of(operands, [&](Term *each) { return findSort(each, DataForm::BitVector); }))
      return nullptr;
    Code whole = model.number(0);
    uint64_t width = 0;
    for (Term *operand : operands) {
      Bits next = read(model, operand);
      whole = model.keep(whole * next.modulus + next.value);
      width += next.width;
    }
    return write(model, width, whole);
  }

  auto operand = [&](size_t i) { return read(model, expect(operands[i], sort)); };
  llvm::StringRef order = name;
  bool isSigned = order.consume_front("bvs");
  if ((isSigned || order.consume_front("bvu")) && operands.size() == 2 &&
      (order == "lt" || order == "le" || order == "gt" || order == "ge")) {
    Bits left = operand(0), right = operand(1);
    if (order.front() == 'g')
      std::swap(left, right);
    Primitive op = order.back() == 't' ? Primitive::Less : Primitive::LessEqual;
    return model.finish(isSigned ? left.asSigned().apply(op, right.asSigned())
                                 : left.value.apply(op, right.value));
  }

  if (name.take_front(2) != "bv")
    return nullptr;
  Bits result = operand(0);
  for (size_t i = 1; i < operands.size(); ++i) {
    std::optional<Code> next = combine(model, name, result, operand(i));
    if (!next)
      return nullptr;
    result.value = model.keep(*next);
  }
  return write(model, result.width, result.value);
}

} // namespace termcheck::importer::smt
