// The numbers that are computed from symbolic values, and the axioms that tie them to the parts.

#include "termcheck/Abstraction/Symbols.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::abstraction {

using namespace core;

/// With more constructors than this, an atom is unfolded only as far as the code matches it.
constexpr size_t maxExpandedConstructors = 8;

Sum Symbols::fold(const Symbol *symbol, const Fold &wanted) {
  const Type *type = symbol->type;
  if (wanted.kind == Fold::Measured && wanted.aggregate == Aggregate::None) {
    if (wanted.norm.kind == NormKind::Is)
      return logic.choose(is(symbol, wanted.norm.index), Sum(1), Sum(0));
    // A cast changes only what is known of the type, and all types have one notion of size.
    if (wanted.norm.kind == NormKind::Size && symbol->origin == Origin::Cast)
      return fold(symbol->parent, wanted);
    if (wanted.norm.kind != NormKind::Value && isBlind(wanted.norm, type, shapes))
      return 0;
    if (wanted.norm.kind != NormKind::Value && type->isNumber())
      return type->is(TypeKind::Int) ? logic.monus(valueOf(symbol), 0) : valueOf(symbol);
  }
  if (symbol->kind == SymbolKind::Number)
    return symbol->number;

  unsigned index = llvm::find(folds, wanted) - folds.begin();
  if (index == folds.size())
    folds.push_back(wanted);
  for (const auto &[knownIndex, value] : symbol->folds)
    if (knownIndex == index)
      return value;
  checkLimits();
  Sum value;
  if (std::optional<Sum> known = differenceByKey(symbol, wanted)) {
    value = *known;
  } else if (symbol->kind == SymbolKind::Choice) {
    Sum then = fold(symbol->parts[0], wanted);
    value = logic.choose(symbol->condition, then, fold(symbol->parts[1], wanted));
  } else if (symbol->kind == SymbolKind::Atom || wanted.kind == Fold::Rank) {
    return foldAtom(symbol, index);
  } else {
    value = wanted.kind == Fold::Tag ? BigInt(symbol->tag)
                                     : foldConstructor(type, symbol->tag, symbol->parts, wanted);
  }
  symbol->folds.emplace_back(index, value);
  return value;
}

Formula Symbols::isAbsentFrom(const Symbol *list, const Symbol *value) {
  Path element{elementOf(list->type, shapes).value()};
  return logic.atLeast(0, fold(list, {Fold::Measured, {}, Aggregate::Occurrences, element, value}));
}

std::optional<Sum> Symbols::differenceByKey(const Symbol *list, const Fold &wanted) {
  if (wanted.aggregate != Aggregate::Difference)
    return std::nullopt;
  const Symbol *key = wanted.key;
  Selector element = elementOf(key->type, shapes).value();
  auto against = [&](Aggregate aggregate, const Symbol *other) {
    return fold(list, {Fold::Measured, {}, aggregate, wanted.element, other});
  };
  if (list == key && wanted.element == Path{element})
    return 0;
  if (key->kind == SymbolKind::Choice) {
    Sum then = against(Aggregate::Difference, key->parts[0]);
    return logic.choose(key->condition, then, against(Aggregate::Difference, key->parts[1]));
  }
  if (key->kind != SymbolKind::Constructed || key->parts.empty())
    return std::nullopt;
  // A value that is new to the key leaves the difference wherever it occurs.
  const Symbol *first = key->parts[element.field], *rest = key->parts[1 - element.field];
  Sum before = against(Aggregate::Difference, rest),
      occurrences = against(Aggregate::Occurrences, first);
  Sum after = logic.monus(before, occurrences);
  Formula isNew = isAbsentFrom(rest, first);
  for (const Sum::Term &term : after.terms())
    logic.define(term.variable, logic.implies(isNew, logic.atLeast(before, occurrences)));
  return logic.choose(isNew, after, before);
}

Sum Symbols::foldAtom(const Symbol *atom, unsigned index) {
  const Fold &wanted = folds[index];
  const Type *type = atom->type;
  size_t constructorCount = type->decl ? type->decl->constructors.size() : 0;
  if (wanted.kind == Fold::Measured && constructorCount == 1 && !shapes.of(type).isRecursive) {
    Sum value = foldConstructor(type, 0, expand(atom, 0), wanted);
    atom->folds.emplace_back(index, value);
    return value;
  }
  // A count depends on its key, so facts about a call that gave the key bear on it.
  Sum key = wanted.aggregate == Aggregate::Occurrences
                ? fold(wanted.key, orderingFold(wanted.key->type))
                : 0;
  logic::Variable variable = logic.newVariable(groupOf(atom), key);
  Sum value = Sum::of(variable);
  meanings[variable] = {atom, index};
  atom->folds.emplace_back(index, value);
  bool isSigned =
      wanted.kind == Fold::Rank || (wanted.norm.kind == NormKind::Value && !wanted.key &&
                                    typeAt(type, wanted.element, types)->is(TypeKind::Int));
  if (!isSigned)
    logic.define(variable, logic.atLeast(value, 0));
  if (wanted.kind == Fold::Tag && constructorCount > 0)
    logic.define(variable, logic.above(BigInt(static_cast<int64_t>(constructorCount)), value));
  if (wanted.kind == Fold::Measured && type->decl)
    relateToParts(atom, index, value);
  for (size_t i = 0; i < atom->twins.size(); ++i) {
    auto [twin, areEqual] = atom->twins[i];
    equate(areEqual, value, fold(twin, wanted));
  }
  return value;
}

void Symbols::relateToParts(const Symbol *atom, unsigned index, const Sum &value) {
  const Fold &wanted = folds[index];
  const Type *type = atom->type;
  for (size_t i = 0, count = atom->expansions.size(); i < count; ++i)
    relateToFields(atom, atom->expansions[i].first, SymbolList(atom->expansions[i].second), index,
                   value);
  if (isAlwaysExpanded(type)) {
    for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag)
      expand(atom, tag);
  } else {
    // Whatever the fields are, a value is at least the weight of its own constructor, 0 or 1.
    auto weighs = [&](unsigned tag) {
      return wanted.aggregate == Aggregate::None && weightOf(wanted.norm, type, tag, types) > 0;
    };
    auto isLeaf = [&](unsigned tag) { return type->decl->constructors[tag].fields.empty(); };
    auto define = [&](llvm::function_ref<bool(unsigned)> tags, Formula conclusion) {
      logic.define(value.terms()[0].variable, logic.implies(isAmong(atom, tags), conclusion));
    };
    define([&](unsigned tag) { return isLeaf(tag) && !weighs(tag); }, logic.equal(value, 0));
    define([&](unsigned tag) { return isLeaf(tag) && weighs(tag); }, logic.equal(value, 1));
    define([&](unsigned tag) { return !isLeaf(tag) && weighs(tag); }, logic.atLeast(value, 1));
  }
  // Equal values occur equally often.
  for (size_t i = 0; wanted.aggregate == Aggregate::Occurrences && i < atom->folds.size(); ++i)
    if (auto [other, count] = atom->folds[i]; other != index &&
                                              folds[other].aggregate == Aggregate::Occurrences &&
                                              folds[other].element == wanted.element) {
      equate(equal(wanted.key, folds[other].key), value, count);
    }
}

// Only a question about the whole needs this, since nothing but its fields constrains it.
void Symbols::relateToFields(const Symbol *atom, unsigned tag,
                             llvm::ArrayRef<const Symbol *> fields, unsigned index,
                             const Sum &value) {
  Sum ofFields = foldConstructor(atom->type, tag, fields, folds[index]);
  Formula axiom = logic.implies(is(atom, tag), logic.equal(value, ofFields));
  for (const Sum::Term &term : value.terms())
    if (isAlwaysExpanded(atom->type))
      logic.define(term.variable, axiom);
    else
      for (const Symbol *field : fields)
        logic.define(term.variable, groupOf(field), axiom);
}

void Symbols::equate(Formula condition, const Sum &left, const Sum &right) {
  Formula axiom = logic.implies(condition, logic.equal(left, right));
  for (const Sum *side : {&left, &right})
    for (const Sum::Term &term : side->terms())
      logic.define(term.variable, axiom);
}

bool Symbols::isAlwaysExpanded(const Type *type) {
  return !shapes.of(type).isRecursive && type->decl->constructors.size() <= maxExpandedConstructors;
}

Sum Symbols::foldConstructor(const Type *type, unsigned tag, llvm::ArrayRef<const Symbol *> fields,
                             const Fold &wanted) {
  if (wanted.aggregate != Aggregate::None)
    return fields.empty() ? 0 : foldCell(type, tag, fields, wanted);
  return normOfConstructor<Sum>(
      wanted.norm, type, tag, types, [&](unsigned i) { return fold(fields[i], wanted); },
      [&](const Sum &left, const Sum &right) { return logic.maximum(left, right); });
}

Sum Symbols::foldCell(const Type *type, unsigned tag, llvm::ArrayRef<const Symbol *> fields,
                      const Fold &wanted) {
  const Symbol *rest = fields[shapes.of(type).link.value().rest];
  auto [element, isPresent] = select(fields[wanted.element[0].field],
                                     llvm::ArrayRef<Selector>(wanted.element).drop_front());
  Sum ofRest = fold(rest, wanted);
  if (hasKey(wanted.aggregate)) {
    Formula isIt = isPresent;
    if (element)
      isIt = logic.all({isPresent, wanted.aggregate == Aggregate::Occurrences
                                       ? equal(element, wanted.key)
                                       : isAbsentFrom(wanted.key, element)});
    return ofRest + logic.choose(isIt, Sum(1), Sum(0));
  }
  Sum own = element ? logic.choose(isPresent, fold(element, {Fold::Measured, wanted.norm}), 0) : 0;
  Formula restWins =
      wanted.aggregate == Aggregate::Greatest ? logic.above(ofRest, own) : logic.above(own, ofRest);
  return logic.choose(logic.all({is(rest, tag), restWins}), ofRest, own);
}

} // namespace termcheck::abstraction
