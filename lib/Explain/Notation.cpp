#include "termcheck/Explain/Notation.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::explain {

using namespace core;

std::string operand(const std::string &text) {
  return llvm::StringRef(text).contains(' ') && text.front() != '(' && text.front() != '|'
             ? "(" + text + ")"
             : text;
}

std::string factor(const std::string &text) {
  bool isApplication = llvm::all_of(
      text, [](char c) { return llvm::isAlnum(c) || c == ' ' || c == '\'' || c == '_'; });
  return isApplication ? text : operand(text);
}

std::string unbracketed(const std::string &text) {
  int open = 0;
  for (size_t i = 0; i + 1 < text.size(); ++i)
    if ((open += (text[i] == '(') - (text[i] == ')')) == 0 || (open == 1 && text[i] == ','))
      return text;
  return open == 1 && text.compare(0, 3, "(if") != 0 ? text.substr(1, text.size() - 2) : text;
}

std::string sumText(llvm::ArrayRef<Addend> addends, const BigInt &constant) {
  std::string text;
  auto add = [&](int sign, const std::string &term) {
    text += text.empty() ? (sign < 0 ? "-" : "") + term : (sign < 0 ? " - " : " + ") + term;
  };
  bool constantLeads =
      constant > 0 && llvm::all_of(addends, [](const Addend &each) { return each.factor < 0; });
  if (constantLeads)
    add(1, constant.str());
  for (int sign : {1, -1})
    for (const Addend &addend : addends)
      if (addend.factor.sign() == sign)
        add(sign,
            (addend.factor.abs() == 1 ? "" : addend.factor.abs().str() + " * ") + addend.text);
  if (!constantLeads && (constant != 0 || text.empty()))
    add(constant.sign(), constant.abs().str());
  return text;
}

std::string comparisonText(llvm::ArrayRef<Addend> addends, BigInt constant, Comparison comparison,
                           bool isCode) {
  std::vector<Addend> larger, smaller;
  for (const Addend &addend : addends)
    (addend.factor > 0 ? larger : smaller).push_back({addend.text, addend.factor.abs()});
  bool isOrder = comparison == Comparison::AtLeast, isStrict = isOrder && constant == -1;
  if (isStrict)
    constant = 0;
  bool isSmallerFirst = larger.empty() || (isOrder && !smaller.empty());
  auto spelt = [&](const char *symbol, const char *ascii) { return isCode ? ascii : symbol; };
  const char *sign = comparison == Comparison::Equal ? spelt(" = ", " == ")
                     : !isOrder                      ? spelt(" ≠ ", " /= ")
                     : isStrict                      ? (isSmallerFirst ? " < " : " > ")
                     : isSmallerFirst                ? spelt(" ≤ ", " <= ")
                                                     : spelt(" ≥ ", " >= ");
  if (!isSmallerFirst)
    return sumText(larger, 0) + sign + sumText(smaller, -constant);
  bool isConstantRight = larger.empty() || constant > 0;
  return sumText(smaller, isConstantRight ? 0 : -constant) + sign +
         sumText(larger, isConstantRight ? constant : 0);
}

std::string remainderText(const std::string &text, const BigInt &modulus) {
  return modulus == 0 ? text : "(" + operand(text) + " `mod` " + modulus.str() + ")";
}

std::string foldText(const Norm &norm, Aggregate aggregate, const Type *type,
                     const std::string &name, const std::string &key) {
  if (aggregate == Aggregate::Occurrences)
    return "count(" + key + " in " + name + ")";
  if (aggregate == Aggregate::Difference)
    return "count(" + name + " not in " + key + ")";
  if (aggregate != Aggregate::None)
    return std::string(aggregate == Aggregate::Greatest ? "max" : "min") +
           (norm.kind == NormKind::Value ? "(" : "Size(") + name + ")";
  switch (norm.kind) {
  case NormKind::Value:
    return name;
  case NormKind::Is:
    return "[" + name + " is " + type->decl->constructors[norm.index].name + "]";
  case NormKind::Size:
    return "size(" + name + ")";
  case NormKind::Count:
    return norm.type == type ? "|" + name + "|"
                             : "count(" + toString(norm.type) + " in " + name + ")";
  case NormKind::CountTag:
    return "count(" + norm.type->decl->constructors[norm.index].name + " in " + name + ")";
  case NormKind::Numbers:
    return type->isNumber() ? "max(0, " + name + ")" : "sum(" + name + ")";
  case NormKind::Height:
    break;
  }
  return (norm.index ? "rightWeight(" : "leftWeight(") + name + ")";
}

} // namespace termcheck::explain
