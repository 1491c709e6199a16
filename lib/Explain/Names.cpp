#include "termcheck/Explain/Names.h"

#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Origin.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::explain {

using namespace core;
using logic::Connective;
using logic::Meaning;

namespace {

/// What lies deeper, or comes later, is written "…".
constexpr unsigned deepestText = 4;
constexpr size_t maxParts = 8, maxValues = 6, longestPremise = 100;
constexpr const char *ellipsis = "…";

std::string fieldText(const Symbol &field, const std::string &whole) {
  const DataDecl &decl = *field.parent->type->decl;
  const Constructor &constructor = decl.constructors[field.selector.tag];
  unsigned index = field.selector.field;
  if (index < constructor.fieldNames.size() && !constructor.fieldNames[index].empty())
    return constructor.fieldNames[index] +
           (decl.form == DataForm::Closure ? "" : " " + operand(whole));
  if (decl.form == DataForm::List || constructor.name == ":")
    return (index ? "tail " : "head ") + operand(whole);
  if (decl.form == DataForm::Tuple && constructor.fields.size() == 2)
    return (index ? "snd " : "fst ") + operand(whole);
  return operand(whole) + "." + std::to_string(index + 1);
}

} // namespace

std::string Names::symbol(const Symbol *symbol, unsigned depth) const {
  if (!symbol || depth > deepestText)
    return ellipsis;
  llvm::StringRef name = variableName(abstraction.provenance, symbol, viewpoint);
  if (symbol->kind == SymbolKind::Number &&
      (name.empty() || !viewpoint.inlining || symbol->number.isConstant()))
    return sum(symbol->number, depth + 1);
  if (!name.empty())
    return name.str();
  if (const Spelling *pattern = patternOf(abstraction.provenance, symbol, viewpoint);
      pattern && pattern->text.size() <= longestExcerpt && !pattern->text.contains('\n'))
    return pattern->text.str();
  if (symbol->kind == SymbolKind::Constructed) {
    std::string text = symbol->type->decl->constructors[symbol->tag].name;
    for (const Symbol *part : symbol->parts)
      text += " " + operand(this->symbol(part, depth + 1));
    return text;
  }
  if (symbol->origin == Origin::Field)
    return fieldText(*symbol, this->symbol(symbol->parent, depth + 1));
  if (const Expr *source = sourceOf(abstraction.provenance, symbol); source && source->range) {
    return source->callee && source->callee->kind == FunctionKind::Anonymous &&
                   source->range.text().contains("<-")
               ? "[… | " + excerpt(source->range) + "]"
               : excerpt(source->range);
  }
  if (std::string parameter = describeParameter(abstraction.provenance, symbol); !parameter.empty())
    return parameter;
  return symbol->parent ? this->symbol(symbol->parent, depth + 1) : ellipsis;
}

std::string Names::variable(logic::Variable variable, unsigned depth) const {
  if (depth > deepestText)
    return ellipsis;
  if (auto [atom, fold] = abstraction.symbols.meaningOf(variable); atom) {
    std::string name = symbol(atom, depth);
    if (fold->kind != Fold::Measured)
      return fold->kind == Fold::Tag ? "constructor(" + name + ")" : name;
    return foldText(fold->norm, fold->aggregate, atom->type, name,
                    fold->key ? symbol(fold->key, depth + 1) : "");
  }
  const logic::VariableInfo &info = abstraction.logic.info(variable);
  std::string left = sum(info.left, depth + 1), right = sum(info.right, depth + 1);
  switch (info.meaning) {
  case Meaning::Choice:
    if (std::string condition = formula(info.condition, depth + 1); !condition.empty())
      return "(if " + condition + " then " + left + " else " + right + ")";
    return operand(left);
  case Meaning::Monus:
    return "(" + left + " ∸ " + factor(right) + ")";
  case Meaning::Product:
    return factor(left) + " * " + factor(right);
  case Meaning::Quotient:
    return "(" + factor(left) + " `div` " + factor(right) + ")";
  case Meaning::Flag:
    return "a call has returned";
  case Meaning::Free:
    break;
  }
  return "rule";
}

BigInt Names::addAddends(Sum sum, unsigned depth, std::vector<Addend> &addends) const {
  for (const Sum::Term &term : sum.terms().vec()) {
    const logic::VariableInfo &info = abstraction.logic.info(term.variable);
    const BigInt &divisor = info.right.constant();
    if (info.meaning != Meaning::Quotient || !info.right.isConstant() || divisor == 0 ||
        term.factor.mod(divisor) != 0)
      continue;
    BigInt times = -term.factor.div(divisor);
    Sum rest = sum - (info.left - Sum::of(term.variable, divisor)) * times;
    if (rest.terms().size() + 1 < sum.terms().size()) {
      addends.push_back({remainderText(this->sum(info.left, depth + 1), divisor), times});
      sum = rest;
    }
  }
  for (const Sum::Term &term : sum.terms().take_front(maxParts))
    addends.push_back({variable(term.variable, depth), term.factor});
  if (sum.terms().size() > maxParts)
    addends.push_back({ellipsis, 1});
  return sum.constant();
}

std::string Names::sum(const Sum &sum, unsigned depth) const {
  std::vector<Addend> addends;
  BigInt constant = addAddends(sum, depth, addends);
  return sumText(addends, constant);
}

std::string Names::constructorTest(const Symbol &tested, Formula atom, bool isPositive) const {
  const std::vector<Constructor> &constructors = tested.type->decl->constructors;
  std::vector<std::string> allowed, excluded;
  for (unsigned tag = 0; tag < constructors.size(); ++tag) {
    logic::Model model;
    model.values[atom->sum.terms()[0].variable] = tag;
    (model.satisfies(atom) == isPositive ? allowed : excluded).push_back(constructors[tag].name);
  }
  std::string name = symbol(&tested);
  if (allowed.size() == 1 && tested.type == abstraction.subject.program.types.boolean())
    return allowed[0] == constructors[trueTag].name ? name : "¬ " + operand(name);
  if (allowed.size() == 1 && constructors.back().name == ":")
    return name + (allowed[0] == constructors[0].name ? " = []" : " ≠ []");
  return allowed.size() <= excluded.size() ? name + " is " + llvm::join(allowed, " or ")
                                           : name + " is not " + llvm::join(excluded, " or ");
}

std::string Names::number(const BigInt &value, const Type *type) const {
  Value made = makeNumber(value);
  Program &program = abstraction.subject.program;
  return type->is(TypeKind::Char) && isInput(made, type, program.types)
             ? ValuePrinter(program).value(made, type)
             : value.str();
}

std::optional<bool> Names::byPattern(Formula atom) const {
  logic::Variable variable = atom->sum.terms()[0].variable;
  auto [tested, fold] = abstraction.symbols.meaningOf(variable);
  const Spelling *pattern = tested && atom->sum.terms().size() == 1
                                ? patternOf(abstraction.provenance, tested, viewpoint)
                                : nullptr;
  if (!pattern || !pattern->tag || (fold->kind != Fold::Tag && !tested->type->is(TypeKind::Nat)))
    return std::nullopt;
  auto holdsAt = [&](int64_t value) {
    logic::Model model;
    model.values[variable] = value;
    return model.satisfies(atom);
  };
  // `Suc n` stands for every number from 1 on.
  bool isOpen = fold->kind != Fold::Tag && *pattern->tag == successorTag &&
                (atom->sum.constant().abs() > 1 || holdsAt(1) != holdsAt(2));
  return isOpen ? std::nullopt : std::optional(holdsAt(*pattern->tag));
}

std::string Names::comparison(Formula atom, bool isPositive, unsigned depth) const {
  if (std::optional<bool> holds = byPattern(atom))
    return holds == isPositive ? "" : "false";
  if (auto [tested, fold] = abstraction.symbols.meaningOf(atom->sum.terms()[0].variable);
      tested && fold->kind == Fold::Tag && atom->sum.terms().size() == 1)
    return constructorTest(*tested, atom, isPositive);
  bool isEquation = atom->connective == Connective::IsZero;
  if (const Symbol *tested = abstraction.symbols.meaningOf(atom->sum.terms()[0].variable).first;
      tested && tested->type->is(TypeKind::Char) && atom->sum.terms().size() == 1) {
    const char *relation = isEquation ? (isPositive ? " = " : " ≠ ") : isPositive ? " ≥ " : " ≤ ";
    return symbol(tested, depth) + relation +
           number(-atom->sum.constant() - (!isEquation && !isPositive), tested->type);
  }
  Sum compared = isPositive || isEquation ? atom->sum : -atom->sum - 1;
  std::vector<Addend> addends;
  BigInt constant = addAddends(compared, depth, addends);
  return comparisonText(addends, constant,
                        !isEquation  ? Comparison::AtLeast
                        : isPositive ? Comparison::Equal
                                     : Comparison::Unequal);
}

void Names::addParts(Formula formula, bool isPositive, bool inConjunction, unsigned depth,
                     std::vector<std::string> &parts) const {
  checkLimits();
  if (formula->connective == Connective::Not)
    return addParts(formula->operands[0], !isPositive, inConjunction, depth, parts);
  std::string text;
  if (parts.size() > maxParts || depth > deepestText) {
    text = ellipsis;
  } else if (formula->connective == Connective::True) {
    text = isPositive ? "" : "false";
  } else if (formula->connective == Connective::And && isPositive == inConjunction) {
    for (Formula operand : formula->operands)
      addParts(operand, isPositive, inConjunction, depth, parts);
    return;
  } else if (formula->connective == Connective::And) {
    std::vector<std::string> inner;
    // Branches that join after their calls have returned say little, at great length.
    if (!isPositive && inConjunction && llvm::any_of(logic::atomsOf(formula), [](Formula atom) {
          return atom->connective == Connective::Flag;
        }))
      return;
    addParts(formula, isPositive, isPositive, depth + 1, inner);
    std::erase(inner, isPositive ? "" : "false");
    if (isPositive ? llvm::is_contained(inner, "false") : inner.empty())
      inner = {"false"};
    if (!llvm::is_contained(inner, ""))
      text = llvm::join(inner, isPositive ? " ∧ " : " ∨ ");
    if (inner.size() > 1 && !isPositive && !text.empty())
      text = "(" + text + ")";
  } else if (formula->connective != Connective::Flag) {
    text = comparison(formula, isPositive, depth);
  }
  if (!llvm::is_contained(parts, text))
    parts.push_back(text);
}

std::string Names::formula(Formula formula, unsigned depth) const {
  std::vector<std::string> parts;
  addParts(formula, true, true, depth, parts);
  std::erase(parts, "");
  return llvm::join(parts, " ∧ ");
}

std::string Names::implication(Formula hypothesis, llvm::StringRef goal) const {
  std::string premise = formula(hypothesis);
  // What was tested last is nearest to the call.
  if (size_t cut = premise.find(" ∧ ", premise.size() - std::min(premise.size(), longestPremise));
      premise.size() > longestPremise) {
    while (cut != std::string::npos && llvm::StringRef(premise).drop_front(cut).count('(') !=
                                           llvm::StringRef(premise).drop_front(cut).count(')'))
      cut = premise.find(" ∧ ", cut + 1);
    premise = ellipsis + (cut == std::string::npos ? "" : premise.substr(cut));
  }
  return (premise.empty() ? "" : premise + " ⇒ ") + goal.str();
}

std::string Names::place(const Place &place, const State &state) const {
  if (place.root == Root::Depth)
    return "how far it is read";
  if (place.root != Root::Measure)
    return symbol(abstraction.locate(place, state).first);
  llvm::StringRef hint = state.function->hints.measure.range.text();
  SourceRange written = state.function->hints.measure.range;
  written.begin += hint.find('=') + 1;
  if (const Hint &relation = state.function->hints.relation)
    written.end = relation.range.begin;
  return excerpt(written);
}

std::string Names::measure(const Linear &linear, const State &state) const {
  std::vector<Addend> addends;
  for (const auto &[feature, factor] :
       llvm::ArrayRef<Linear::Term>(linear.terms).take_front(maxParts)) {
    std::string name = place(feature.place, state);
    if (feature.place.root != Root::Measure)
      name = foldText(feature.norm, feature.aggregate,
                      abstraction.typeOf(*state.function, feature.place), name,
                      hasKey(feature.aggregate) ? place(feature.key, state) : "");
    addends.push_back({remainderText(name, feature.modulus), factor});
  }
  return sumText(addends, linear.constant) + (linear.terms.size() > maxParts ? " + …" : "");
}

std::string Names::values(const logic::Model &model, llvm::ArrayRef<Formula> formulas,
                          llvm::ArrayRef<Sum> sums) const {
  llvm::SmallSetVector<logic::Variable, 8> unknowns;
  auto add = [&](const Sum &sum) {
    for (const Sum::Term &term : sum.terms())
      unknowns.insert(term.variable);
  };
  for (Formula formula : formulas)
    for (Formula atom : logic::atomsOf(formula))
      add(atom->sum);
  llvm::for_each(sums, add);
  for (size_t i = 0; i < unknowns.size(); ++i) {
    add(abstraction.logic.info(unknowns[i]).left);
    add(abstraction.logic.info(unknowns[i]).right);
  }
  std::vector<logic::Variable> sorted(unknowns.begin(), unknowns.end());
  llvm::sort(sorted);
  std::vector<std::string> shown;
  llvm::StringSet<> named;
  for (logic::Variable unknown : sorted)
    if (auto [atom, fold] = abstraction.symbols.meaningOf(unknown);
        atom && fold->kind == Fold::Measured && shown.size() < maxValues &&
        named.insert(variable(unknown)).second) {
      shown.push_back(variable(unknown) + " = " +
                      number(model.valueOf(Sum::of(unknown)), atom->type));
    }
  return shown.size() < 2
             ? llvm::join(shown, "")
             : llvm::join(shown.begin(), shown.end() - 1, ", ") + " and " + shown.back();
}

} // namespace termcheck::explain
