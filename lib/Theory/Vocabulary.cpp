#include "Vocabulary.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Theory/Script.h"

#include <llvm/ADT/StringExtras.h>

namespace termcheck::theory {

using namespace core;

namespace {

constexpr llvm::StringLiteral boxes = R"((declare-sort Nat 0)
(declare-fun box (Int) Nat)
(declare-fun unbox (Nat) Int)
(assert (forall ((n Nat)) (! (and (<= 0 (unbox n)) (= (box (unbox n)) n)) :pattern ((unbox n)) :weight 0)))
(assert (forall ((i Int)) (! (= (unbox (box i)) (ite (<= 0 i) i 0)) :pattern ((box i)) :weight 0)))
)";

/// A harmless symbol that recalls `name`. The suffix tells it from all others.
std::string symbolFor(llvm::StringRef name, const std::string &suffix) {
  constexpr size_t longest = 32;
  std::string text;
  for (char letter : name.take_front(longest))
    text += llvm::isAlnum(letter) || llvm::StringRef("+*<>=!&").contains(letter) ? letter : '_';
  return (text.empty() || llvm::isDigit(text[0]) ? "_" : "") + text + "." + suffix;
}

std::string stemOf(const Term &symbol) {
  constexpr const char *stems[] = {"x",     "",        "",         "",        "",         "",
                                   "",      "",        "returns ", "raises ", "closure ", "suspend",
                                   "apply", "answers", "size",     "sum",     "greatest", "any"};
  return stems[static_cast<unsigned>(symbol.kind)] + (symbol.function ? symbol.function->name : "");
}

} // namespace

void requireValues(TermPool &terms, const Type *type) {
  const TypeShape &shape = terms.shapes.of(type);
  if (!shape.isComplete)
    throw Malformed("the parts of '" + toString(type) + "' have too many types");
  std::vector<const Type *> empty;
  llvm::copy_if(shape.parts, std::back_inserter(empty),
                [](const Type *part) { return part->decl; });
  auto canBeBuilt = [&](const Type *part) {
    for (unsigned tag = 0; tag < part->decl->constructors.size(); ++tag)
      if (llvm::none_of(terms.types.fields(part, tag),
                        [&](const Type *field) { return llvm::is_contained(empty, field); }))
        return true;
    return false;
  };
  while (!empty.empty()) {
    auto built = llvm::find_if(empty, canBeBuilt);
    if (built == empty.end())
      throw Malformed("the type '" + toString(empty.front()) + "' has no values");
    empty.erase(built);
  }
}

std::string Vocabulary::sort(const Type *type) {
  if (type->isNumber() || type == terms.types.boolean())
    return type->isNumber() ? "Int" : "Bool";
  if (!sorts.count(type)) {
    requireValues(terms, type);
    std::string name = !type->decl                 ? "Opaque"
                       : type->is(DataForm::List)  ? "List"
                       : type->is(DataForm::Tuple) ? "Tuple"
                                                   : type->decl->name;
    sorts.insert({type, symbolFor(name, "t" + std::to_string(sorts.size()))});
  }
  return sorts[type];
}

std::string Vocabulary::constructor(const Type *type, unsigned tag) {
  if (type == terms.types.boolean())
    return tag == trueTag ? "true" : "false";
  return symbolFor(type->decl->constructors[tag].name, sort(type) + "." + std::to_string(tag));
}

std::string Vocabulary::selector(const Type *type, unsigned tag, unsigned field) {
  return constructor(type, tag) + ".f" + std::to_string(field);
}

std::string Vocabulary::function(const Term *symbol) {
  if (!functions.count(symbol))
    functions.insert({symbol, symbolFor(stemOf(*symbol), std::to_string(functions.size()))});
  return functions[symbol];
}

std::string Vocabulary::rank(const Type *type) {
  ranked.insert(type);
  return "rank." + sort(type);
}

std::string Vocabulary::inSight(const Type *type) {
  watched.insert(type);
  return "built." + sort(type);
}

std::string Vocabulary::declareInSight(const Type *type) {
  std::string name = "built." + sort(type);
  std::string text = "(declare-fun " + name + " (" + sort(type) + ") Bool)\n";
  for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
    std::string binders, value = constructor(type, tag);
    for (const auto &field : llvm::enumerate(terms.types.fields(type, tag))) {
      std::string variable = "v" + std::to_string(field.index());
      binders +=
          "(" + variable + " " + (isBoxed(field.value()) ? "Nat" : sort(field.value())) + ")";
      value += " " + variable;
    }
    text += binders.empty() ? "(assert (" + name + " " + value + "))\n"
                            : "(assert (forall (" + binders + ") (! (" + name + " (" + value +
                                  ")) :pattern ((" + value + ")) :weight 0)))\n";
  }
  return text;
}

std::string Vocabulary::declareDatatype(const Type *type, bool &hasBoxes) {

  std::string text = "\n  (";
  for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
    checkLimits();
    text += "(" + constructor(type, tag);
    for (const auto &field : llvm::enumerate(terms.types.fields(type, tag))) {
      hasBoxes |= isBoxed(field.value());
      text += " (" + selector(type, tag, field.index()) + " " +
              (isBoxed(field.value()) ? "Nat" : sort(field.value())) + ")";
    }
    text += ")";
  }
  return text + ")";
}

std::string Vocabulary::declarations() {
  std::string symbols;
  for (const auto &[symbol, name] : functions) {
    symbols += "(declare-fun " + name + " (";
    llvm::ListSeparator space(" ");
    for (const Term *operand : symbol->operands)
      symbols += llvm::StringRef(space).str() + sort(operand->type);
    symbols += ") " + sort(symbol->type) + ")\n";
  }
  // Any countable order fits into the reals.
  for (const Type *type : ranked) {
    std::string name = "rank." + sort(type), own = sort(type);
    symbols += "(declare-fun " + name + " (" + own + ") Real)\n(declare-fun un" + name +
               " (Real) " + own + ")\n(assert (forall ((v " + own + ")) (! (= (un" + name + " (" +
               name + " v)) v) :pattern ((" + name + " v)) :weight 0)))\n";
  }
  for (const Type *type : watched)
    symbols += declareInSight(type);
  std::string opaque, heads, bodies;
  bool hasBoxes = false;
  // Declaring a datatype names the sorts of its fields.
  for (size_t done = 0; done < sorts.size();) {
    auto [type, name] = *(sorts.begin() + static_cast<ptrdiff_t>(done++));
    if (type->decl) {
      heads += "(" + name + " 0)";
      bodies += declareDatatype(type, hasBoxes);
    } else {
      opaque += "(declare-sort " + name + " 0)\n";
    }
  }
  return (hasBoxes ? boxes.str() : "") + opaque +
         (heads.empty() ? "" : "(declare-datatypes (" + heads + ") (" + bodies + "))\n") + symbols;
}

} // namespace termcheck::theory
