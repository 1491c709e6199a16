#include "Sorts.h"

#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::rewriting {

using core::Type;

Sorts::Sorts(const RewriteSystem &system, core::TypeContext &context) : types(context) {
  for (const Symbol &symbol : system.symbols)
    firstPlaces.push_back(addPlaces(1 + symbol.arity));
  for (const Rule &rule : system.rules)
    blameLimitsOn(rule.range, [&] {
      Variables variables;
      Place root = resultPlace(*rule.left->symbol);
      constrain(*rule.left, root, variables);
      constrain(*rule.right, root, variables);
      if (rule.condition)
        constrainOperand(*rule.condition, /*needsInteger=*/false, variables);
    });
  sorts.compress();
  declareTypes(system);
  inhabitAll();
}

Sorts::Place Sorts::addPlaces(unsigned count) {
  sorts.grow(placeCount += count);
  return placeCount - count;
}

static bool isInteger(const Term &term) {
  return term.kind == TermKind::Integer ||
         (term.kind == TermKind::Operation && givesInteger(term.op));
}

void Sorts::constrain(const Term &term, Place place, Variables &variables) {
  checkLimits();
  termPlaces[&term] = place;
  if (term.kind == TermKind::Variable) {
    sorts.join(variables.try_emplace(term.name, place).first->second, place);
  } else if (term.kind == TermKind::Application) {
    sorts.join(resultPlace(*term.symbol), place);
    for (unsigned i = 0; i < term.arguments.size(); ++i)
      constrain(*term.arguments[i], argumentPlace(*term.symbol, i), variables);
  } else {
    (isInteger(term) ? integerPlaces : booleanPlaces).push_back(place);
    for (const Term *operand : term.arguments)
      constrainOperand(*operand, takesIntegers(term.op), variables);
  }
}

// Each operand has a place of its own, so that one sort which mixes numbers with constructors does
// not draw in all the other numbers.
void Sorts::constrainOperand(const Term &operand, bool needsInteger, Variables &variables) {
  bool canFit = operand.symbol
                    ? operand.symbol->isDefined()
                    : operand.kind == TermKind::Variable || isInteger(operand) == needsInteger;
  if (!canFit)
    refuse("type", operand.range,
           std::string("expected ") + (needsInteger ? "an integer" : "a truth value") + ", found " +
               quoteBriefly(operand.range.text()));
  Place place = addPlaces(1);
  (needsInteger ? integerPlaces : booleanPlaces).push_back(place);
  constrain(operand, place, variables);
}

/// Sorts have no names in the file, so one is known by its first constructors: "{nil, cons}".
static std::string describeSort(llvm::ArrayRef<const Symbol *> constructors) {
  constexpr size_t maxNamed = 3;
  std::string names;
  for (const Symbol *constructor : constructors.take_front(maxNamed))
    names += (names.empty() ? "" : ", ") + constructor->name;
  return "{" + names + (constructors.size() > maxNamed ? ", …}" : "}");
}

/// The tag of zero, if `type` has just a zero and a successor.
static std::optional<unsigned> peanoZero(const Type *type) {
  const auto &constructors = type->decl->constructors;
  if (constructors.size() == 2)
    for (unsigned zero : {0, 1})
      if (constructors[zero].fields.empty() && constructors[1 - zero].fields == std::vector{type})
        return zero;
  return std::nullopt;
}

void Sorts::declareTypes(const RewriteSystem &system) {
  struct Contents {
    std::vector<const Symbol *> constructors;
    bool hasIntegers = false;
    bool hasBooleans = false;
  };
  std::vector<Contents> contents(sorts.getNumClasses());
  for (const Symbol &symbol : system.symbols)
    if (!symbol.isDefined())
      contents[sorts[resultPlace(symbol)]].constructors.push_back(&symbol);
  for (Place place : integerPlaces)
    contents[sorts[place]].hasIntegers = true;
  for (Place place : booleanPlaces)
    contents[sorts[place]].hasBooleans = true;

  for (const auto &[constructors, hasIntegers, hasBooleans] : contents) {
    // A sort that nothing constrains might as well be the integers.
    if (system.hasIntegers && constructors.empty() && !(hasIntegers && hasBooleans)) {
      sortTypes.push_back(hasBooleans ? types.boolean() : types.integer());
      continue;
    }
    core::DataDecl *decl = types.declare(describeSort(constructors), 0);
    if (hasIntegers)
      decl->constructors.push_back({"", {types.integer()}});
    if (hasBooleans)
      decl->constructors.push_back({"", {types.boolean()}});
    sortTypes.push_back(types.data(decl));
    declarations[sortTypes.back()] = decl;
  }

  tags.resize(system.symbols.size());
  for (const Symbol &symbol : system.symbols) {
    if (symbol.isDefined())
      continue;
    auto &constructors = declarations[result(symbol)]->constructors;
    tags[symbol.id] = constructors.size();
    constructors.push_back({symbol.spelling});
    for (unsigned i = 0; i < symbol.arity; ++i)
      constructors.back().fields.push_back(argument(symbol, i));
  }
  for (const auto &[type, decl] : declarations)
    if (std::optional<unsigned> zero = peanoZero(type))
      standInTags[type] = *zero;
}

// A start term may hold variables, so a sort with no finite value still has terms.
void Sorts::inhabitAll() {
  struct Recipe {
    const Type *makes;
    size_t missingFields = 0;
  };
  std::deque<Recipe> recipes;
  llvm::DenseMap<const Type *, std::vector<Recipe *>> waitingFor;
  std::vector<const Type *> datatypes, found;
  llvm::copy_if(sortTypes, std::back_inserter(datatypes),
                [&](const Type *type) { return declarations.count(type); });
  for (const Type *type : datatypes) {
    if (type->decl->constructors.empty())
      addNormalForm(type);
    for (const core::Constructor &constructor : type->decl->constructors) {
      Recipe &recipe = recipes.emplace_back(Recipe{type});
      for (const Type *field : constructor.fields)
        if (declarations.count(field)) {
          ++recipe.missingFields;
          waitingFor[field].push_back(&recipe);
        }
      if (recipe.missingFields == 0)
        found.push_back(type);
    }
  }

  llvm::DenseSet<const Type *> inhabited;
  auto propagate = [&] {
    while (!found.empty()) {
      const Type *type = found.back();
      found.pop_back();
      if (inhabited.insert(type).second)
        for (Recipe *recipe : waitingFor[type])
          if (--recipe->missingFields == 0)
            found.push_back(recipe->makes);
    }
  };
  propagate();
  for (const Type *type : datatypes)
    if (!inhabited.contains(type)) {
      addNormalForm(type);
      found.push_back(type);
      propagate();
    }
}

void Sorts::addNormalForm(const Type *type) {
  auto &constructors = declarations[type]->constructors;
  standInTags[type] = constructors.size();
  constructors.push_back({core::normalFormName.str()});
}

bool Sorts::addStandIn(const Type *type) {
  if (!declarations.count(type) || standInTags.count(type))
    return false;
  addNormalForm(type);
  return true;
}

unsigned Sorts::standInTag(const Type *type) const {
  return type == types.boolean() ? core::falseTag : standInTags.lookup(type);
}

unsigned Sorts::wrapperTag(const Type *mixed, const Type *builtIn) {
  return mixed->decl->constructors[0].fields[0] == builtIn ? 0 : 1;
}

} // namespace termcheck::importer::rewriting
