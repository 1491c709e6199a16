#include "termcheck/Abstraction/Structure.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::abstraction {

using namespace core;

/// x R y and y S z.
static Order chain(Order first, Order second) {
  return std::min(first, second) == Order::Unknown ? Order::Unknown : std::max(first, second);
}

Order StructuralOrder::compare(const Symbol *later, const Symbol *earlier) {
  if (later == earlier)
    return Order::NotLarger;
  if (later->kind == SymbolKind::Atom || later->kind == SymbolKind::Number)
    return compareUncached(later, earlier);
  if (auto known = answers.find({later, earlier}); known != answers.end())
    return known->second;
  Order answer = compareUncached(later, earlier);
  return answers[{later, earlier}] = answer;
}

Order StructuralOrder::compareUncached(const Symbol *later, const Symbol *earlier) {
  checkLimits();
  switch (later->kind) {
  case SymbolKind::Atom:
    return comparePart(later, earlier);
  case SymbolKind::Number: {
    auto [bound, order] = boundOf(later);
    return bound ? chain(order, compare(bound, earlier)) : Order::Unknown;
  }
  case SymbolKind::Constructed:
    return compareRebuilt(later, earlier);
  case SymbolKind::Choice:
    break;
  }
  return std::min(compare(later->parts[0], earlier), compare(later->parts[1], earlier));
}

std::pair<const Symbol *, Order> StructuralOrder::boundOf(const Symbol *number) const {
  const Sum &sum = number->number;
  if (!number->type->is(TypeKind::Nat) || sum.terms().size() != 1 || sum.terms()[0].factor != 1 ||
      sum.constant() > 0)
    return {nullptr, Order::Unknown};
  auto [atom, fold] = symbols.meaningOf(sum.terms()[0].variable);
  if (!atom || !atom->type->is(TypeKind::Nat))
    return {nullptr, Order::Unknown};
  return {atom, sum.constant() < 0 ? Order::Smaller : Order::NotLarger};
}

Order StructuralOrder::comparePart(const Symbol *part, const Symbol *earlier) {
  auto isCoinductive = [](const Type *type) {
    return type->is(TypeKind::Lazy) || type->isCodata();
  };
  Order order = Order::NotLarger;
  const Symbol *whole = part;
  for (; whole != earlier && whole->parent; whole = whole->parent)
    if (isCoinductive(whole->parent->type)) {
      // Only these count in the size of codata, and the data on the way to them does not.
      if (!isCoinductive(part->type) && !shapes.isInductiveThroughCodata(part->type))
        return Order::Unknown;
      order = Order::NotLarger;
    } else if (whole->origin == Origin::Field) {
      order = Order::Smaller;
    }
  if (whole == earlier)
    return order;
  return whole->kind == SymbolKind::Choice && !isCoinductive(whole->type)
             ? chain(order, compare(whole, earlier))
             : Order::Unknown;
}

/// C x y is at most an atom that matched C, if x and y are at most that atom's fields.
Order StructuralOrder::compareRebuilt(const Symbol *later, const Symbol *earlier) {
  Order best = Order::Unknown;
  if (later->type->isCodata())
    return best;
  for (const Symbol *part : later->parts) {
    if (part->kind == SymbolKind::Number)
      part = boundOf(part).first;
    for (; part && part->parent; part = part->parent) {
      const Symbol *model = part->parent;
      if (part->origin != Origin::Field || part->selector.tag != later->tag ||
          model->type != later->type)
        continue;
      Order order = compare(model, earlier);
      for (const auto &[tag, fields] : model->expansions)
        for (size_t i = 0; tag == later->tag && i < fields.size(); ++i)
          if (!fields[i]->type->isNumber() || fields[i]->type->is(TypeKind::Nat))
            order = chain(order, compare(later->parts[i], fields[i]));
      best = std::max(best, order);
    }
  }
  return best;
}

} // namespace termcheck::abstraction
