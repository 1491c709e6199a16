#include "SmtLibValues.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::core {
namespace {

std::string integerText(const BigInt &value, llvm::StringRef suffix = "") {
  std::string digits = value.abs().str() + suffix.str();
  return value < 0 ? "(- " + digits + ")" : digits;
}

std::string realText(BigInt numerator, BigInt denominator) {
  BigInt common = numerator.gcd(denominator);
  numerator = numerator.div(common);
  denominator = denominator.div(common);
  std::string whole = integerText(numerator, ".0");
  return denominator == 1 ? whole : "(/ " + whole + " " + integerText(denominator, ".0") + ")";
}

/// A number that is too large for the width stands for the largest that fits.
std::string bitsText(const BigInt &number, unsigned width) {
  BigInt modulus = BigInt::parse("1" + std::string(width, '0'), 2).value();
  return "(_ bv" + std::min(number, modulus - 1).str() + " " + std::to_string(width) + ")";
}

/// A term of any sort, even one that has no literals. Each `index` may give another value.
std::string unspecified(const Type *type, const BigInt &index) {
  return "(seq.nth (as seq.empty (Seq " + smtLibSort(type) + ")) " + integerText(index) + ")";
}

/// Some term of the sort, for a place where the value does not matter.
std::string anyValue(const Type *type) {
  checkLimits();
  if (!type->decl)
    return type->is(TypeKind::Function) ? unspecified(type, 0) : "0";
  const DataDecl &decl = *type->decl;
  if (decl.name == "Bool")
    return "false";
  if (decl.form == DataForm::Real)
    return "0.0";
  if (decl.form == DataForm::BitVector)
    return bitsText(0, decl.size);
  if (decl.form == DataForm::Sequence)
    return type->arguments.empty() ? "\"\"" : "(as seq.empty " + smtLibSort(type) + ")";
  if (decl.form == DataForm::Opaque && decl.name == "Array" && !type->arguments.empty())
    return "((as const " + smtLibSort(type) + ") " + anyValue(type->arguments.back()) + ")";
  for (unsigned tag = 0; tag < decl.constructors.size(); ++tag)
    if (decl.constructors[tag].fields.empty())
      return smtLibConstructor(type, tag);
  return unspecified(type, 0);
}

std::string sequenceText(BigInt length, const Type *type) {
  if (length == 0)
    return anyValue(type);
  // A long one is built by doubling, so that its text has the size of its length's numeral.
  constexpr int64_t longestWrittenOut = 16;
  bool isString = type->arguments.empty();
  std::string item = isString ? "\"a\"" : "(seq.unit " + anyValue(type->arguments[0]) + ")";
  std::string join = isString ? "(str.++" : "(seq.++", before;
  std::vector<std::string> after;
  for (; length > longestWrittenOut; length = length.div(2)) {
    checkLimits();
    before += "(let ((half ";
    after.push_back(")) " + join + " half half" + (length.mod(2) == 0 ? "" : " " + item) + "))");
  }
  auto count = static_cast<size_t>(length.toInt64().value());
  std::string text = isString ? '"' + std::string(count, 'a') + '"' : item;
  if (!isString && count > 1) {
    text = join;
    for (size_t i = 0; i < count; ++i)
      text += " " + item;
    text += ")";
  }
  for (const std::string &closing : llvm::reverse(after))
    text += closing;
  return before + text;
}

/// Whether the evaluator made this Opaque value, in place of one that it could not compute. That
/// happens in the later calls of a run, and never in a witness.
bool isStandIn(const Object &opaque) { return opaque.fields[0]->kind != ValueKind::Number; }

bool mentions(const Type *type, unsigned parameter) {
  checkLimits();
  return (type->is(TypeKind::Variable) && type->index == parameter) ||
         llvm::any_of(type->arguments, [&](const Type *part) { return mentions(part, parameter); });
}

} // namespace

std::string smtLibSort(const Type *type) {
  checkLimits();
  std::string text = type->decl ? type->decl->name : type->is(TypeKind::Function) ? "=>" : "Int";
  for (const Type *argument : type->arguments)
    text += " " + smtLibSort(argument);
  return type->arguments.empty() ? text : "(" + text + ")";
}

std::string smtLibConstructor(const Type *type, unsigned tag) {
  const Constructor &constructor = type->decl->constructors[tag];
  for (unsigned i = 0; i < type->arguments.size(); ++i)
    if (llvm::none_of(constructor.fields, [&](const Type *field) { return mentions(field, i); }))
      return "(as " + constructor.name + " " + smtLibSort(type) + ")";
  return constructor.name;
}

std::optional<std::string> smtLibTheoryValue(const Object &value, const Type *type) {
  switch (type->decl->form) {
  case DataForm::Sequence:
    if (value.fields[0]->number > 0 && isStandIn(*value.fields[1]))
      return "<length " + value.fields[0]->number.str() + ">";
    return sequenceText(value.fields[0]->number, type);
  case DataForm::BitVector:
    return bitsText(value.fields[0]->number, type->decl->size);
  case DataForm::Real:
    if (const Values &rest = value.fields[1]->fields; !rest.empty() && isStandIn(*rest[0]))
      return "<just above " + realText(value.fields[0]->number, type->decl->size) + ">";
    // A real above a point of the grid is written as halfway to the next.
    return realText(value.fields[0]->number * 2 + value.fields[1]->tag,
                    BigInt(type->decl->size) * 2);
  case DataForm::Uninterpreted:
    return unspecified(type, value.fields[0]->number);
  case DataForm::Opaque:
    return isStandIn(value) ? "…" : anyValue(type);
  default:
    return std::nullopt;
  }
}

} // namespace termcheck::core
