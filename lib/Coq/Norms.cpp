#include "Norms.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

using abstraction::Norm;
using core::TypeKind;

namespace {

/// A sum in N, for normOfConstructor.
struct Total {
  Total(const BigInt &number) : sum{number.sign() ? number.str() : ""} {}
  explicit Total(Text text) : sum(std::move(text)) {}

  Total operator+(const Total &other) const {
    if (sum.text.empty() || other.sum.text.empty())
      return sum.text.empty() ? other : *this;
    return Total(infix(sum, "+", other.sum, Addition));
  }
  Total &operator+=(const Total &other) { return *this = *this + other; }
  Total operator*(int factor) const {
    return Total(infix({llvm::itostr(factor)}, "*", text(), Product));
  }
  Text text() const { return sum.text.empty() ? Text{"0"} : sum; }

  Text sum;
};

/// Variables of nested patterns differ by their depth, and end as no name of the program does.
std::string fieldName(size_t depth, size_t position) {
  return "x" + llvm::utostr(depth) + "_" + llvm::utostr(position) + "_value";
}

} // namespace

Text Norms::within(const Norm &norm, const Type *type, const Text &value, const Open &open) {
  if (isBlind(norm, type, shapes) || (!type->decl && !type->isNumber()))
    return {};
  if (type->isNumber())
    return type->is(TypeKind::Nat) ? value : applied("Z.to_N", value);
  if (const auto *self = std::find(open.data(), open.data() + open.size(), type);
      self != open.data() + open.size())
    return applied("norm" + llvm::utostr(self - open.data()) + "_value", value);
  if (!defined.contains(keyOf(norm, type))) {
    if (llvm::any_of(open, [&](const Type *outer) { return shapes.of(type).mayHold(outer); }))
      return applied(function(norm, type, open).atom(), value);
    define(norm, type);
  }
  return applied(defined.at(keyOf(norm, type)), value);
}

std::pair<Text, Text> Norms::atConstructor(const Norm &norm, const Type *type, unsigned tag,
                                           const Open &open) {
  llvm::ArrayRef<const Type *> fields = shapes.types.fields(type, tag);
  Texts variables;
  for (size_t i = 0; i < fields.size(); ++i)
    variables.push_back({fieldName(open.size(), i)});
  auto total = abstraction::normOfConstructor<Total>(
      norm, type, tag, shapes.types,
      [&](unsigned i) { return Total(within(norm, fields[i], variables[i], open)); },
      [](const Total &left, const Total &right) {
        return Total(applied("N.max", {left.text(), right.text()}));
      });
  return {context.datatypes.construct(type, tag, variables), inScope(true, total.text())};
}

/// Where the recursion goes through another type, that type's `fix` is nested in this one's.
Text Norms::function(const Norm &norm, const Type *type, Open open) {
  std::string self = "norm" + llvm::utostr(open.size()) + "_value";
  open.push_back(type);
  std::vector<std::pair<std::string, Text>> arms;
  for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
    auto [pattern, total] = atConstructor(norm, type, tag, open);
    arms.emplace_back(pattern.text, total);
  }
  Text cases = matched({"the_value"}, arms);
  std::string binder = "(the_value : " + context.datatypes.print(type).text + ")";
  if (cases.text.find(self) == std::string::npos)
    return quantified("fun", binder, cases);
  return {hang("fix " + self + " " + binder + " : N :=", cases.text), Binder};
}

void Norms::define(const Norm &norm, const Type *type) {
  if (!shapes.of(type).isComplete)
    throw Unexportable("its measure is the size of a nested datatype");
  // `Rose a` comes before `[Rose a]`, since only it has recursion that Coq can follow.
  Types family;
  llvm::copy_if(shapes.of(type).parts, std::back_inserter(family),
                [&](const Type *part) { return shapes.of(part).mayHold(type); });
  llvm::stable_sort(family, [](auto *left, auto *right) { return left->height < right->height; });
  std::string key = "norm " + core::toString(family.front());
  if (context.refusals.contains(key))
    throw Unexportable("Coq does not accept the size of '" + core::toString(family.front()) + "'");

  std::string text, rules;
  auto bindersOf = [&](const Type *member, llvm::StringRef brackets) {
    Variables variables;
    addVariablesOf(member, variables);
    return context.datatypes.binders(variables, {}, brackets);
  };
  for (const Type *member : family) {
    Text body = function(norm, member, {});
    const std::string &name = defined[keyOf(norm, member)] = context.names.numbered("norm");
    text += hang("Definition " + name + bindersOf(member, "{}") + " :=", body.text) + ".\n";
  }
  for (const Type *member : family)
    for (unsigned tag = 0; tag < member->decl->constructors.size(); ++tag) {
      const std::string &name = defined.at(keyOf(norm, member));
      auto [pattern, total] = atConstructor(norm, member, tag, {});
      std::string rule = context.names.numbered(name), fields;
      llvm::ArrayRef<const Type *> types = shapes.types.fields(member, tag);
      for (size_t i = 0; i < types.size(); ++i)
        fields += " (" + fieldName(0, i) + " : " + context.datatypes.print(types[i]).text + ")";
      Variables variables;
      addVariablesOf(member, variables);
      std::string head = "@" + name;
      for (unsigned variable : variables)
        head += " " + context.names.typeVariable(variable);
      text += hang("Lemma " + rule + bindersOf(member, "()") + fields + " :",
                   infix(applied(head, pattern), "=", total, Comparison).text) +
              ".\nProof. reflexivity. Qed.\n";
      rules += " " + rule;
    }
  context.define(key, text + (rules.empty() ? "" : "#[local] Hint Rewrite" + rules + " : norms."));
}

} // namespace termcheck::coq
