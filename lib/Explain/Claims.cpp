#include "termcheck/Explain/Claims.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::explain {

using namespace core;

namespace {

/// Writes each argument and the result as a pattern that names the places that a clause mentions.
class Patterns {
public:
  Patterns(Abstraction &owner, const Function &described)
      : abstraction(owner), function(described), types(owner.subject.program.types) {}

  std::string nameOf(const Place &place) {
    if (place.root == Root::Depth)
      return "how far it is read";
    if (place.root == Root::Call)
      return Names(abstraction).place(place, abstraction.bodyOf(&function).state);
    for (const auto &[known, name] : named)
      if (known == place)
        return name;
    return named.emplace_back(place, invent(place)).second;
  }

  std::string call() {
    std::string text =
        function.partOf.empty() ? prefixForm(function.name) : "⟨" + quoted(function) + "⟩";
    for (unsigned i = function.captureCount; i < function.arity; ++i)
      text += " " + pattern({Root::Parameter, i}, true);
    bool hasResult =
        llvm::any_of(named, [](auto &entry) { return entry.first.root == Root::Result; });
    return hasResult ? text + " = " + pattern({Root::Result}, false) : text;
  }

private:
  std::string invent(const Place &place) {
    if (place.path.empty() && place.root == Root::Parameter &&
        !function.locals[place.parameter].name.empty())
      return function.locals[place.parameter].name.str();
    if (!place.path.empty()) {
      Place whole = place;
      Selector last = whole.path.pop_back_val();
      const Constructor &constructor = typeAt(function, whole, types)->decl->constructors[last.tag];
      if (last.field < constructor.fieldNames.size() && isFree(constructor.fieldNames[last.field]))
        return constructor.fieldNames[last.field];
    }
    for (std::string name = place.root == Root::Result ? "r" : "x";; name += "'")
      if (isFree(name))
        return name;
  }

  bool isFree(llvm::StringRef name) const {
    return !name.empty() &&
           llvm::none_of(named, [&](auto &entry) { return entry.second == name; }) &&
           llvm::none_of(function.parameters(),
                         [&](const Local &local) { return local.name == name; });
  }

  std::string pattern(const Place &place, bool isOperand) {
    std::optional<unsigned> tag;
    bool isNamed = false;
    for (const auto &[known, name] : named)
      if (known.root == place.root && known.parameter == place.parameter &&
          llvm::ArrayRef<Selector>(known.path).take_front(place.path.size()).equals(place.path)) {
        isNamed |= known.path.size() == place.path.size();
        if (known.path.size() > place.path.size())
          tag = known.path[place.path.size()].tag;
      }
    const Type *type = typeAt(function, place, types);
    if (!tag || type->is(DataForm::Closure))
      return isNamed || (place.path.empty() && place.root == Root::Parameter &&
                         !function.locals[place.parameter].name.empty())
                 ? nameOf(place)
                 : "_";
    const Constructor &constructor = type->decl->constructors[*tag];
    bool isTuple = type->is(DataForm::Tuple), isList = type->is(DataForm::List);
    std::vector<std::string> fields;
    for (unsigned i = 0; i < constructor.fields.size(); ++i) {
      Place inner = place;
      inner.path.push_back({*tag, i});
      fields.push_back(pattern(inner, !isTuple));
    }
    std::string text =
        (isTuple || isList ? "" : constructor.name + " ") + llvm::join(fields, isTuple  ? ", "
                                                                               : isList ? " : "
                                                                                        : " ");
    return (isNamed ? nameOf(place) + "@" : "") +
           (isTuple || isOperand || isNamed ? "(" + text + ")" : text);
  }

  Abstraction &abstraction;
  const Function &function;
  TypeContext &types;
  std::vector<std::pair<Place, std::string>> named;
};

} // namespace

std::string describeClause(Abstraction &abstraction, const Function &function,
                           const Clause &clause) {
  if (clause.isDefinition)
    return "the definition of " + function.name + ", unfolded once";
  if (clause == postconditionClause())
    return excerpt(function.hints.postcondition.range);
  Patterns patterns(abstraction, function);
  auto describe = [&](const Linear &linear) {
    std::vector<Addend> addends;
    for (const auto &[feature, factor] : linear.terms) {
      const Type *type = abstraction.typeOf(function, feature.place);
      std::string name = patterns.nameOf(feature.place);
      if (feature.norm.kind == NormKind::Is && linear.terms.size() == 1 && factor != 0) {
        const std::vector<Constructor> &constructors = type->decl->constructors;
        bool isOther = factor < 0 && constructors.size() == 2;
        return name + (factor < 0 && !isOther ? " is not " : " is ") +
               constructors[feature.norm.index ^ isOther].name;
      }
      std::string key = hasKey(feature.aggregate) ? patterns.nameOf(feature.key) : "";
      name = foldText(feature.norm, feature.aggregate, type, name, key);
      if (feature.modulus == 2 && linear.terms.size() == 1 && factor != 0)
        return name + (factor > 0 ? " is odd" : " is even");
      if (factor != 0)
        addends.push_back({remainderText(name, feature.modulus), factor});
    }
    return addends.empty() ? "impossible"
                           : comparisonText(addends, linear.constant, Comparison::AtLeast);
  };
  std::vector<std::string> premises;
  for (size_t i = 0; i + 1 < clause.alternatives.size(); ++i)
    premises.push_back(describe(clause.alternatives[i].complement()));
  std::string conclusion =
      describe(clause.alternatives.empty() ? Linear{} : clause.alternatives.back());
  premises.insert(premises.begin(), patterns.call());
  return llvm::join(premises, " ∧ ") + " ⇒ " + conclusion;
}

} // namespace termcheck::explain
