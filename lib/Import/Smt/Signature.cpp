#include "Signature.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::smt {

constexpr unsigned deepestSort = 1000;

SortParameters readSortParameters(const SExpression &list) {
  if (list.items.size() > maxSortParameters)
    refuse("limit", list.range, "the limit is " + counted(maxSortParameters, "sort parameter"));
  SortParameters names;
  for (const SExpression &item : list.asList("a list of sort parameters")) {
    llvm::StringRef name = item.asSymbol("a sort parameter");
    if (llvm::is_contained(names, name))
      refuse("name", item.range, quoteBriefly(name) + " is bound twice");
    names.push_back(name);
  }
  return names;
}

void Signature::addSort(const SExpression &name, unsigned arity, Sort meaning) {
  llvm::StringRef key = name.asSymbol("the name of a sort");
  if (key == "Bool" || !sortsByName.try_emplace(key, NamedSort{arity, meaning}).second)
    refuse("name", name.range, "the sort " + quoteBriefly(key) + " is already declared");
  declarations.push_back({key, /*isSort=*/true, level});
}

void Signature::addSortParameter(const SExpression &name) {
  addSort(name, 0, nullptr);
  hasSortParameters = true;
}

void Signature::findSortParameters(const SExpression &text, SortParameters &parameters) const {
  checkLimits();
  if (!hasSortParameters)
    return;
  for (const SExpression &item : text.items)
    findSortParameters(item, parameters);
  auto found = text.isSymbol() ? sortsByName.find(text.name()) : sortsByName.end();
  if (found == sortsByName.end() || found->second.meaning ||
      llvm::is_contained(parameters, text.name()))
    return;
  if (parameters.size() == maxSortParameters)
    refuse("limit", text.range, "the limit is " + counted(maxSortParameters, "sort parameter"));
  parameters.push_back(text.name());
}

Symbol &Signature::addSymbol(Symbol symbol) {
  auto &overloads = symbolsByName[symbol.name];
  for (const Symbol *other : overloads) {
    checkLimits();
    if (other->parameters == symbol.parameters && other->result == symbol.result &&
        other->kind != Symbol::Kind::Tester && symbol.kind != Symbol::Kind::Tester)
      refuse("name", symbol.range, quoteBriefly(symbol.name) + " is already declared",
             {{"it was first declared here", other->range}});
  }
  declarations.push_back({symbol.name, /*isSort=*/false, level});
  overloads.push_back(&symbols.emplace_back(std::move(symbol)));
  return symbols.back();
}

llvm::ArrayRef<const Symbol *> Signature::lookUp(llvm::StringRef name) const {
  auto found = symbolsByName.find(name);
  if (found == symbolsByName.end())
    return {};
  return found->second;
}

static void checkArity(const SExpression &head, size_t arity, size_t given) {
  if (arity != given)
    refuse("type", head.range,
           "the sort " + quoteBriefly(head.name()) + " takes " + counted(arity, "argument") +
               ", but is given " + std::to_string(given));
}

Sort Signature::readSort(const SExpression &text, const SortParameters &parameters) {
  checkLimits();
  if (text.startsWith("_"))
    return indexedSort(text);

  const SExpression &head = text.isList() ? text.asList("a sort", 1)[0] : text;
  llvm::StringRef name = head.asSymbol("a sort");
  llvm::SmallVector<Sort, 2> arguments;
  for (const SExpression &argument : text.items.drop_front(text.isList() ? 1 : 0))
    arguments.push_back(readSort(argument, parameters));

  if (auto found = llvm::find(parameters, name); found != parameters.end()) {
    checkArity(head, 0, arguments.size());
    return sorts.types.variable(found - parameters.begin());
  }
  if (name == "List" && arguments.size() == 1 && !sortsByName.count(name))
    declareList();
  auto found = sortsByName.find(name);
  if (found == sortsByName.end())
    return builtInSort(head, arguments);
  auto [arity, meaning] = found->second;
  if (!meaning)
    refuse("name", head.range,
           "the sort parameter " + quoteBriefly(name) + " can stand only in a function");
  // The old syntax for datatypes leaves out the arguments of a recursive mention.
  if (!text.isList() && arity == parameters.size() && meaning->decl &&
      (meaning->decl->constructors.empty() || Sorts::isUnmodelled(meaning)))
    return meaning;
  checkArity(head, arity, arguments.size());
  Sort sort = sorts.types.substitute(meaning, arguments);
  if (sort->height > deepestSort)
    refuse("limit", text.range,
           "this sort is nested too deeply: the limit is " + counted(deepestSort, "level"));
  return sort;
}

Sort Signature::indexedSort(const SExpression &text) {
  auto items = text.asList("(_ SORT INDEX…)", 3);
  std::string name = "(_ " + items[1].asSymbol("a sort").str();
  if (items[1].is("BitVec") && items.size() == 3)
    return sorts.bitVector(items[2].asCount("a width"));
  for (const SExpression &index : items.drop_front(2))
    name += " " + index.range.text().str();
  return sorts.theory(name + ")");
}

Sort Signature::builtInSort(const SExpression &head, llvm::ArrayRef<Sort> arguments) {
  static const llvm::StringSet<> theorySorts = {"RegLan",   "RegEx", "Unicode",  "RoundingMode",
                                                "Array",    "Set",   "Bag",      "Tuple",
                                                "Relation", "Table", "UnitTuple"};
  static const llvm::StringMap<llvm::StringRef> floatSorts = {
      {"Float16", "(_ FloatingPoint 5 11)"},
      {"Float32", "(_ FloatingPoint 8 24)"},
      {"Float64", "(_ FloatingPoint 11 53)"},
      {"Float128", "(_ FloatingPoint 15 113)"}};
  llvm::StringRef name = head.name();
  if (name == "Int" || name == "Bool") {
    checkArity(head, 0, arguments.size());
    return name == "Int" ? sorts.types.integer() : sorts.types.boolean();
  }
  if (name == "Real" || name == "String") {
    checkArity(head, 0, arguments.size());
    return name == "Real" ? sorts.real() : sorts.string();
  }
  if (name == "Seq") {
    checkArity(head, 1, arguments.size());
    return sorts.sequence(arguments[0]);
  }
  if (floatSorts.count(name))
    return sorts.theory(floatSorts.lookup(name));
  if (name == "=>" || name == "->") {
    checkArity(head, std::max<size_t>(arguments.size(), 2), arguments.size());
    Sort sort = arguments.back();
    for (Sort parameter : llvm::reverse(arguments.drop_back()))
      sort = sorts.types.function(parameter, sort);
    return sort;
  }
  if (!theorySorts.contains(name))
    refuse("name", head.range, "the sort " + quoteBriefly(name) + " is not declared");
  return sorts.theory(name, arguments);
}

void Signature::push(unsigned count) { level += count; }

bool Signature::pop(unsigned count) {
  if (count > level)
    return false;
  level -= count;
  while (!declarations.empty() && declarations.back().level > level)
    forgetLast();
  return true;
}

void Signature::reset() {
  level = 0;
  while (!declarations.empty())
    forgetLast();
}

void Signature::forgetLast() {
  const Declaration &last = declarations.back();
  if (last.isSort)
    sortsByName.erase(last.name);
  else
    symbolsByName[last.name].pop_back();
  declarations.pop_back();
}

} // namespace termcheck::importer::smt
