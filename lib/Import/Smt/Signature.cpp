#include "Signature.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::smt {

constexpr unsigned deepestSort = 1000;

SortParameters readSortParameters(const SExpression &list) {
  if (list.items.size() > mostSortParameters)
    refuse("limit", list.range, "the limit is " + counted(mostSortParameters, "sort parameter"));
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
  // No operator that we model depends on an index, such as the width in (_ BitVec 8).
  if (text.startsWith("_"))
    return sorts.theory(text.asList("(_ SORT INDEX…)", 3)[1].asSymbol("a sort"));

  const SExpression &head = text.isList() ? text.asList("a sort", 1)[0] : text;
  llvm::StringRef name = head.asSymbol("a sort");
  llvm::SmallVector<Sort, 2> arguments;
  for (const SExpression &argument : text.items.drop_front(text.isList() ? 1 : 0))
    arguments.push_back(readSort(argument, parameters));

  if (auto found = llvm::find(parameters, name); found != parameters.end()) {
    checkArity(head, 0, arguments.size());
    return sorts.types.variable(found - parameters.begin());
  }
  auto found = sortsByName.find(name);
  if (found == sortsByName.end())
    return builtInSort(head, arguments);
  auto [arity, meaning] = found->second;
  // The old syntax for datatypes leaves out the arguments of a recursive mention.
  if (!text.isList() && arity == parameters.size() && meaning->decl &&
      meaning->decl->constructors.empty())
    return meaning;
  checkArity(head, arity, arguments.size());
  Sort sort = sorts.types.substitute(meaning, arguments);
  if (sort->height > deepestSort)
    refuse("limit", text.range,
           "this sort is nested too deeply: the limit is " + counted(deepestSort, "level"));
  return sort;
}

Sort Signature::builtInSort(const SExpression &head, llvm::ArrayRef<Sort> arguments) {
  static const llvm::StringSet<> theorySorts = {
      "Real",    "String",  "RegLan",  "RegEx",    "Unicode", "RoundingMode",
      "Float16", "Float32", "Float64", "Float128", "Array",   "Seq",
      "Set",     "Bag",     "Tuple",   "Relation", "Table",   "UnitTuple"};
  llvm::StringRef name = head.name();
  if (name == "Int" || name == "Bool") {
    checkArity(head, 0, arguments.size());
    return name == "Int" ? sorts.types.integer() : sorts.types.boolean();
  }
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
