#include "termcheck/Abstraction/Symbols.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/Hashing.h"

namespace termcheck::abstraction {

using namespace core;

const Symbol *Symbols::atom(const Type *type) {
  return &symbols.emplace_back(Symbol{SymbolKind::Atom, type});
}

logic::Group Symbols::groupOf(const Symbol *symbol) {
  checkLimits();
  if (symbol->group == logic::noGroup)
    symbol->group = logic.newGroup(symbol->parent ? groupOf(symbol->parent) : logic::noGroup);
  return symbol->group;
}

const Symbol *Symbols::intern(const Symbol &wanted) {
  size_t hash = llvm::hash_combine(wanted.kind, wanted.type, wanted.tag, wanted.number.hash(),
                                   llvm::ArrayRef<const Symbol *>(wanted.parts), wanted.condition);
  for (auto [entry, end] = byHash.equal_range(hash); entry != end; ++entry) {
    const Symbol *known = entry->second;
    if (known->kind == wanted.kind && known->type == wanted.type && known->tag == wanted.tag &&
        known->number == wanted.number && known->parts == wanted.parts &&
        known->condition == wanted.condition)
      return known;
  }
  return byHash.emplace(hash, &symbols.emplace_back(wanted))->second;
}

const Symbol *Symbols::number(const Sum &value, const Type *type) {
  if (value.terms().size() == 1 && value == Sum::of(value.terms()[0].variable))
    if (auto [atom, fold] = meaningOf(value.terms()[0].variable);
        atom && atom->type == type && *fold == Fold{})
      return atom;
  return intern({.kind = SymbolKind::Number, .type = type, .number = value});
}

const Symbol *Symbols::construct(const Type *type, unsigned tag,
                                 llvm::ArrayRef<const Symbol *> fields) {
  // Code holds the fields of an atom only where it has matched their constructor.
  if (const Symbol *whole = fields.empty() ? nullptr : fields[0]->parent;
      whole && whole->type == type)
    for (const auto &[knownTag, knownFields] : whole->expansions)
      if (knownTag == tag && fields.equals(knownFields))
        return whole;
  return intern({.kind = SymbolKind::Constructed,
                 .type = type,
                 .tag = tag,
                 .parts = {fields.begin(), fields.end()}});
}

const Symbol *Symbols::boolean(Formula condition) {
  return choose(condition, construct(types.boolean(), trueTag, {}),
                construct(types.boolean(), falseTag, {}));
}

const Symbol *Symbols::choose(Formula condition, const Symbol *then, const Symbol *otherwise) {
  if (!then || !otherwise)
    return then ? then : otherwise;
  if (logic.isTrue(condition) || logic.isFalse(condition) || then == otherwise)
    return logic.isFalse(condition) ? otherwise : then;
  return intern({.kind = SymbolKind::Choice,
                 .type = then->type,
                 .parts = {then, otherwise},
                 .condition = condition});
}

const Symbol *Symbols::derive(const Symbol *parent, Origin origin, const Type *type,
                              const Symbol *argument) {
  const Symbol *&known = derived[{parent, argument}];
  if (!known || known->type != type || known->origin != origin)
    known = &symbols.emplace_back(
        Symbol{.kind = SymbolKind::Atom, .type = type, .parent = parent, .origin = origin});
  return known;
}

const Symbol *Symbols::fromValue(const Value &value, const Type *type) {
  checkLimits();
  if (type->isNumber())
    return number(value->number, type);
  if (!type->decl)
    return atom(type);
  SymbolList fields;
  for (auto [field, fieldType] : llvm::zip(value->fields, types.fields(type, value->tag)))
    fields.push_back(fromValue(field, fieldType));
  return construct(type, value->tag, fields);
}

Formula Symbols::is(const Symbol *symbol, unsigned tag) {
  if (symbol->type->isNumber()) {
    Formula isPositive = logic.atLeast(valueOf(symbol), 1);
    return tag == successorTag ? isPositive : logic.negate(isPositive);
  }
  size_t count = symbol->type->decl->constructors.size();
  if (symbol->kind == SymbolKind::Constructed || count == 1)
    return logic.truth(count == 1 || symbol->tag == tag);
  if (symbol->kind == SymbolKind::Atom) {
    Sum actual = fold(symbol, {Fold::Tag});
    if (tag == 0 || tag == count - 1)
      return tag == 0 ? logic.atLeast(0, actual) : logic.atLeast(actual, BigInt(tag));
    return logic.equal(actual, BigInt(tag));
  }
  if (count == 2 && tag == 0)
    return logic.negate(is(symbol, 1));
  if (Formula known = choiceTests.lookup({symbol, tag}))
    return known;
  checkLimits();
  Formula then = is(symbol->parts[0], tag), otherwise = is(symbol->parts[1], tag);
  return choiceTests[{symbol, tag}] = logic.choose(symbol->condition, then, otherwise);
}

Formula Symbols::isAmong(const Symbol *atom, llvm::function_ref<bool(unsigned)> wanted) {
  unsigned count = atom->type->decl->constructors.size();
  // Each run of neighbouring tags is one range, so that many constructors make a small formula.
  llvm::SmallVector<Formula, 2> runs;
  for (unsigned first = 0, end = 0; first < count; first = end + 1) {
    for (end = first; end < count && wanted(end);)
      ++end;
    if (end - first == 1) {
      runs.push_back(is(atom, first));
    } else if (end > first) {
      Sum tag = fold(atom, {Fold::Tag});
      runs.push_back(logic.all({logic.atLeast(tag, BigInt(first)), logic.above(BigInt(end), tag)}));
    }
  }
  return logic.any(runs);
}

const Symbol *Symbols::field(const Symbol *symbol, Selector selector) {
  if (symbol->type->isNumber())
    return number(valueOf(symbol) - 1, symbol->type);
  if (symbol->kind == SymbolKind::Constructed)
    return symbol->tag == selector.tag ? symbol->parts[selector.field] : nullptr;
  if (symbol->kind == SymbolKind::Atom)
    return expand(symbol, selector.tag)[selector.field];
  std::tuple key{symbol, selector.tag, selector.field};
  if (auto known = choiceFields.find(key); known != choiceFields.end())
    return known->second;
  checkLimits();
  const Symbol *then = field(symbol->parts[0], selector);
  const Symbol *otherwise = field(symbol->parts[1], selector);
  return choiceFields[key] = choose(symbol->condition, then, otherwise);
}

std::pair<const Symbol *, Formula> Symbols::select(const Symbol *symbol,
                                                   llvm::ArrayRef<Selector> path) {
  Formula isPresent = logic.truth(true);
  for (Selector selector : path) {
    isPresent = logic.all({isPresent, is(symbol, selector.tag)});
    symbol = field(symbol, selector);
    if (!symbol)
      return {nullptr, logic.truth(false)};
  }
  return {symbol, isPresent};
}

SymbolList Symbols::expand(const Symbol *atom, unsigned tag) {
  for (const auto &[knownTag, fields] : atom->expansions)
    if (knownTag == tag)
      return fields;
  // A value that shares its parts can be exponentially large, and so can a comparison with it.
  constexpr size_t maxExpansions = 100'000;
  if (++expansionCount > maxExpansions)
    throw Exhausted("its values are too large to reason about");
  SymbolList fields;
  for (const Type *type : types.fields(atom->type, tag))
    fields.push_back(
        &symbols.emplace_back(Symbol{.kind = SymbolKind::Atom,
                                     .type = type,
                                     .parent = atom,
                                     .origin = Origin::Field,
                                     .selector = {tag, static_cast<unsigned>(fields.size())}}));
  atom->expansions.emplace_back(tag, fields);
  for (size_t i = 0, count = atom->folds.size(); i < count; ++i)
    if (auto [index, value] = atom->folds[i]; folds[index].kind == Fold::Measured)
      relateToFields(atom, tag, fields, index, value);
  for (size_t i = 0; i < atom->twins.size(); ++i)
    identifyFields(fields, atom->twins[i].first, atom->twins[i].second);
  return fields;
}

void Symbols::identify(const Symbol *atom, const Symbol *twin, Formula condition) {
  checkLimits();
  if (atom == twin || logic.isFalse(condition))
    return;
  // What is added to the atom meanwhile finds the twin there.
  size_t foldCount = atom->folds.size(), fieldListCount = atom->expansions.size();
  atom->twins.emplace_back(twin, condition);
  for (size_t i = 0; i < foldCount; ++i) {
    auto [index, value] = atom->folds[i];
    equate(condition, value, fold(twin, folds[index]));
  }
  for (size_t i = 0; i < fieldListCount; ++i)
    identifyFields(SymbolList(atom->expansions[i].second), twin, condition);
}

void Symbols::identifyFields(llvm::ArrayRef<const Symbol *> fields, const Symbol *twin,
                             Formula condition) {
  // Trees would be unfolded in all directions, and a list may be the twin of its own tail.
  if (const TypeShape &shape = shapes.of(twin->type); shape.isRecursive && !shape.link)
    return;
  constexpr unsigned deepestIdentified = 5;
  unsigned depth = 0;
  for (const Symbol *part = fields.empty() ? nullptr : fields[0]; part; part = part->parent)
    ++depth;
  for (const Symbol *own : depth > deepestIdentified ? fields.take_front(0) : fields)
    if (const Symbol *other = field(twin, own->selector))
      identify(own, other, logic.all({condition, is(twin, own->selector.tag)}));
}

std::pair<const Symbol *, const Fold *> Symbols::meaningOf(logic::Variable variable) const {
  auto [symbol, index] = meanings.lookup(variable);
  return {symbol, symbol ? &folds[index] : nullptr};
}

} // namespace termcheck::abstraction
