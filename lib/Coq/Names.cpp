#include "Names.h"

#include "termcheck/Basic/Characters.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace termcheck::coq {
namespace {

/// Coq's keywords, the constructors that a variable in a pattern would be taken for, and what the
/// file itself names after the program's definitions have begun.
constexpr llvm::StringLiteral reservedWords =
    " _ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type"
    " Variable as at by cofix discriminated else end exists exists2 fix for forall fun if in"
    " lazymatch let match multimatch mod return struct then using where with IF ltac wf measure"
    " nil cons pair inl inr left right inleft inright exist exist2 existT existT2 conj ex_intro"
    " ex_intro2 or_introl or_intror eq_refl identity_refl inhabits le_n le_S in_eq xI xO xH"
    " tt true false Some None True False Eq Lt Gt Z N list option bool unit negb Termcheck"
    " idtac Ord comparison Z0 Zpos Zneg N0 Npos ";
/// The names that are made from a function's or a type's own.
constexpr llvm::StringLiteral derivedEndings[] = {
    "_equation", "_returns", "_domain", "_graph", "_rules",  "_ensures", "_holds",
    "_calls",    "_call",    "_result", "_body",  "_total",  "_value",   "_same",
    "_order",    "_defined", "_runs",   "_steps", "_copies", "_gives",   "_requires"};

llvm::StringRef wordFor(char32_t symbol) {
  static const std::map<char32_t, llvm::StringRef> words = {
      {'!', "bang"},  {'#', "hash"},   {'$', "dollar"},    {'%', "percent"}, {'&', "and"},
      {'*', "star"},  {'+', "plus"},   {'-', "minus"},     {'.', "dot"},     {'/', "slash"},
      {':', "colon"}, {'<', "less"},   {'=', "equal"},     {'>', "greater"}, {'?', "query"},
      {'@', "at"},    {'^', "hat"},    {'|', "bar"},       {'~', "tilde"},   {'\\', "backslash"},
      {U'⁺', "plus"}, {U'⁻', "minus"}, {U'◁', "triangle"}, {U'∘', "ring"}};
  auto found = words.find(symbol);
  return found == words.end() ? "" : found->second;
}

/// The last number type in the function's type.
std::string kindOfNumbers(const Function &function) {
  std::string type;
  for (const core::Local &parameter : function.parameters())
    type += core::toString(parameter.type) + " ";
  type += core::toString(function.resultType);
  size_t natural = type.rfind("Nat") + 1, integer = type.rfind("Int") + 1;
  return natural > integer ? "Nat" : integer > 0 ? "Int" : "other";
}

} // namespace

std::string identifierFor(llvm::StringRef name) {
  name = llvm::StringSwitch<llvm::StringRef>(name)
             .Case("++", "append")
             .Cases(".", "∘", "compose")
             .Case("!!", "index")
             .Case("$", "apply")
             .Default(name);
  bool isOperator = llvm::none_of(name, [](char c) { return llvm::isAlnum(c) || c == '_'; });
  std::string spelt = isOperator ? "op" : "";
  bool needsGap = isOperator;
  while (!name.empty()) {
    if (name.consume_front("the ") && (spelt.empty() || needsGap))
      continue;
    Character next = firstCharacter(name);
    name = name.drop_front(std::max(next.length, 1U));
    bool isSubscript = next.code >= U'₀' && next.code <= U'₉';
    char32_t code = isSubscript ? next.code - U'₀' + '0' : next.code;
    bool isPlain = code < 128 && (llvm::isAlnum(char(code)) || code == '_' || code == '\'');
    std::string word = isPlain ? std::string(1, char(code)) : wordFor(code).str();
    if (word.empty() && code >= 128)
      word = "u" + llvm::utohexstr(code);
    if (!word.empty())
      spelt += (!spelt.empty() && (needsGap || !isPlain) ? "_" : "") + word;
    needsGap = !isPlain;
  }
  if (spelt.empty() || !(llvm::isAlpha(spelt[0]) || spelt[0] == '_'))
    spelt.insert(0, "x");
  bool isDerived = llvm::any_of(derivedEndings, [&](llvm::StringRef ending) {
    return llvm::StringRef(spelt).endswith(ending);
  });
  return isDerived || reservedWords.contains(" " + spelt + " ") ? spelt + "'" : spelt;
}

Names::Names(core::Program &program, llvm::ArrayRef<const Function *> functions) {
  for (const core::DataDecl &decl : program.types.declarations()) {
    capitals.insert(decl.name);
    for (const core::Constructor &constructor : decl.constructors)
      capitals.insert(constructor.name);
  }
  llvm::StringSet<> sourceNames;
  for (const Function *function : functions) {
    if (functionNames.contains(function))
      continue;
    std::string wanted = identifierFor(function->name);
    capitals.insert(wanted);
    // `sum` has a copy for each kind of number.
    if (!sourceNames.insert(function->name).second && !function->parameters().empty())
      wanted = identifierFor(wanted + " " + kindOfNumbers(*function));
    functionNames[function] = claim(wanted);
  }
}

std::string Names::claim(std::string wanted) {
  while (!taken.insert(wanted).second)
    wanted += "'";
  return wanted;
}

const std::vector<std::string> &Names::of(const core::DataDecl *decl) {
  auto [entry, isNew] = typeNames.try_emplace(decl);
  if (isNew) {
    entry->second.push_back(claim(identifierFor(decl->name)));
    for (const core::Constructor &constructor : decl->constructors)
      entry->second.push_back(claim(identifierFor(constructor.name)));
  }
  return entry->second;
}

std::string Names::typeVariable(unsigned index) const {
  constexpr unsigned letters = 8;
  std::string name =
      index < letters ? std::string(1, char('A' + index)) : "A" + llvm::utostr(index);
  if (!capitals.contains(name))
    return name;
  for (name = "Type" + name; capitals.contains(name);)
    name += "_";
  return name;
}

std::string Names::numbered(const std::string &stem) {
  for (unsigned number = 1;; ++number)
    if (std::string name = stem + "_" + llvm::utostr(number); taken.insert(name).second)
      return name;
}

} // namespace termcheck::coq
