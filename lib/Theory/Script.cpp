#include "termcheck/Theory/Script.h"

#include "Arithmetic.h"
#include "Axioms.h"
#include "Vocabulary.h"

#include "termcheck/Basic/Limits.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallPtrSet.h>

namespace termcheck::theory {

using namespace core;

namespace {

constexpr uint64_t longestScript = 4'000'000;
/// In levels, as the weight of an axiom is.
constexpr unsigned weightOfBlindUnfolding = 3;

std::string applied(const std::string &head, llvm::ArrayRef<std::string> arguments) {
  std::string text = "(" + head;
  for (const std::string &argument : arguments)
    text += " " + argument;
  return arguments.empty() ? head : text + ")";
}

class Writer {
public:
  Writer(const Subject &checked, const IsTotal &total)
      : subject(checked), terms(checked.terms), isTotal(total), vocabulary(terms) {}

  void assume(const Axiom &axiom) {
    const Term *formula = simplified(axiom.formula);
    if (formula == terms.truth(true))
      return;
    std::string binders;
    names.clear();
    for (const Term *variable : axiom.bound) {
      formula = terms.implies(isInRange(terms, variable, variable->type), formula);
      binders += "(" + (names[variable] = "v" + std::to_string(variable->index)) + " " +
                 vocabulary.sort(variable->type) + ")";
    }
    auto annotate = [&](const std::string &marker, unsigned weight) {
      std::string annotations;
      for (const TermList &pattern : axiom.patterns) {
        annotations += " :pattern (";
        for (const Term *term : pattern)
          annotations += write(term);
        annotations += marker + ")";
      }
      return annotations + " :weight " + std::to_string(weight * stepsPerLevel);
    };
    std::string annotations = annotate("", axiom.inspected ? weightOfBlindUnfolding : axiom.weight);
    std::string inSight =
        axiom.inspected
            ? annotate(applied(vocabulary.inSight(axiom.inspected->type), write(axiom.inspected)),
                       axiom.weight)
            : "";
    std::string text = writeShared(formula);
    if (axiom.inspected)
      assertions += "(assert (forall (" + binders + ") (! " + text + inSight + ")))\n";
    if (!axiom.bound.empty())
      text = "(forall (" + binders + ") (! " + text + annotations + "))";
    if (!axiom.name.empty()) {
      assertions += "(declare-const " + axiom.name + " Bool)\n(assert " + axiom.name + ")\n";
      text = applied("=>", {axiom.name, text});
    }
    assertions += "(assert " + text + ")\n";
  }

  /// Says nothing of `term`, but puts it before the solver.
  void mention(const Term *term) {
    std::string name = "seen-" + std::to_string(mentions++);
    names.clear();
    assertions += "(declare-fun " + name + " (" + vocabulary.sort(term->type) +
                  ") Bool)\n(assert (" + name + " " + writeShared(simplified(term)) + "))\n";
  }

  Script finish(bool isNonlinear) {
    Script script;
    for (size_t symbolsDone = 0, constantsDone = 0;;)
      if (symbolsDone < symbols.size()) {
        const Term *symbol = symbols[symbolsDone++];
        for (const Axiom &axiom : axiomsOf(subject, isTotal, symbol))
          assume(axiom);
        if (symbol->function)
          script.functions.push_back(symbol->function);
      } else if (constantsDone < constants.size()) {
        const Term *constant = constants[constantsDone++];
        assume({isInRange(terms, constant, constant->type)});
      } else {
        break;
      }
    script.hasProducts = hasProducts;
    if (hasProducts)
      script.text = (productDeclarations + (isNonlinear ? exactProducts : lawsOfProducts)).str();
    script.text += vocabulary.declarations() + assertions;
    return script;
  }

private:
  /// Most calls are known to return, and the solver is quicker without being told so.
  const Term *simplified(const Term *formula) {
    return terms.rewrite(formula, [&](const Term *term) -> const Term * {
      if (!term->is(TermKind::Returns))
        return nullptr;
      auto [known, isNew] = returning.try_emplace(term->function);
      if (isNew)
        known->second = alwaysReturns(subject, isTotal, term->function);
      if (known->second)
        symbols.insert(symbolOf(terms, term));
      return known->second ? terms.truth(true) : nullptr;
    });
  }

  /// Names each subterm that is used twice, so that the text is no larger than the graph.
  std::string writeShared(const Term *root) {
    std::vector<const Term *> subterms = subtermsOf(root);
    llvm::DenseMap<const Term *, unsigned> uses;
    for (const Term *term : subterms)
      for (const Term *operand : term->operands)
        ++uses[operand];
    std::string text;
    size_t count = 0;
    for (const Term *term : subterms)
      if (uses[term] > 1 && !term->operands.empty()) {
        std::string name = "s" + std::to_string(count++);
        text += "(let ((" + name + " " + write(term) + ")) ";
        names[term] = name;
      }
    return text + write(root) + std::string(count, ')');
  }

  std::string write(const Term *term) {
    if (auto known = names.find(term); known != names.end())
      return known->second;
    checkLimits();
    llvm::SmallVector<std::string, 3> operands;
    for (const Term *operand : term->operands)
      operands.push_back(write(operand));
    std::string text = writeOn(term, operands);
    budget.spend(text.size() / 16 + 1);
    return text;
  }

  std::string writeOn(const Term *term, llvm::MutableArrayRef<std::string> operands) {
    switch (term->kind) {
    case TermKind::Variable:
      constants.insert(term);
      return vocabulary.function(term);
    case TermKind::Integer:
      return term->value < 0 ? "(- " + term->value.abs().str() + ")" : term->value.str();
    case TermKind::Construct:
      for (auto [operand, field] : llvm::zip(operands, terms.types.fields(term->type, term->index)))
        if (Vocabulary::isBoxed(field))
          operand = applied("box", operand);
      return applied(vocabulary.constructor(term->type, term->index), operands);
    case TermKind::Is:
      return applied("(_ is " + vocabulary.constructor(term->operands[0]->type, term->index) + ")",
                     operands);
    case TermKind::Field: {
      std::string field =
          applied(vocabulary.selector(term->operands[0]->type, term->index, term->field), operands);
      return Vocabulary::isBoxed(term->type) ? applied("unbox", field) : field;
    }
    case TermKind::Primitive:
      return writePrimitive(term, operands[0], operands[1]);
    case TermKind::If:
      return applied("ite", operands);
    default:
      break;
    }
    const Term *general = symbolOf(terms, term);
    symbols.insert(general);
    Term symbol = *general;
    symbol.kind = term->kind;
    return applied(vocabulary.function(terms.make(std::move(symbol))), operands);
  }

  std::string writeFactor(const Term *term, unsigned depth = 0) {
    constexpr unsigned deepestSum = 4;
    if (!term->is(Primitive::Add) || depth == deepestSum)
      return write(term);
    return applied("plus", {writeFactor(term->operands[0], depth + 1),
                            writeFactor(term->operands[1], depth + 1)});
  }

  std::string writePrimitive(const Term *term, const std::string &left, const std::string &right) {
    constexpr const char *spellings[] = {"+", "-", "", "*", "div", "mod", "", "", "=", "<", "<="};
    const char *op = spellings[term->index];
    const Term *second = term->operands[1];
    auto isLiteral = [](const Term *operand) { return operand->is(TermKind::Integer); };
    if (isDivision(Primitive(term->index)) && !(isLiteral(second) && second->value > 0)) {
      hasProducts = true;
      return applied(term->is(Primitive::Div) ? "quotient" : "remainder", {left, right});
    }
    if (term->is(Primitive::Multiply) && llvm::none_of(term->operands, isLiteral)) {
      hasProducts = true;
      return applied("times", {writeFactor(term->operands[0]), writeFactor(second)});
    }
    if (second->type->isNumber() || term->is(Primitive::Equal))
      return applied(op, {left, right});
    auto ranked = [&](const std::string &value) {
      return second->type == terms.types.boolean() ? applied("ite", {value, "1", "0"})
                                                   : applied(vocabulary.rank(second->type), value);
    };
    return applied(op, {ranked(left), ranked(right)});
  }

  const Subject &subject;
  TermPool &terms;
  const IsTotal &isTotal;
  Vocabulary vocabulary;
  Budget budget{longestScript, "its formulas are too large"};
  std::string assertions;
  unsigned mentions = 0;
  bool hasProducts = false;
  llvm::SetVector<const Term *> symbols, constants;
  llvm::DenseMap<const Function *, bool> returning;
  llvm::DenseMap<const Term *, std::string> names; ///< In the current assertion.
};

} // namespace

Script writeScript(const Subject &subject, const IsTotal &isTotal, llvm::ArrayRef<Axiom> assumed,
                   TermRange mentioned, const Term *goal, bool isNonlinear) {
  Writer writer(subject, isTotal);
  writer.assume({subject.terms.negate(goal)});
  for (const Term *term : mentioned)
    writer.mention(term);
  for (const Axiom &axiom : assumed)
    writer.assume(axiom);
  return writer.finish(isNonlinear);
}

} // namespace termcheck::theory
