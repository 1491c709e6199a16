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

/// A value that is put together again. In `f (Node l x r) = f (Node l' x r)`, where `l'` is a part
/// of `l`, the new node is smaller than the matched one: size is a sum over the fields, so
///     C y₁ … yₙ ≤ C x₁ … xₙ  if each yᵢ ≤ xᵢ,  and strictly if one is strict.
/// The matched value to compare with is found by walking up from the new fields. The code holds a
/// field of constructor C of an atom only where the atom has matched C, so there it is `C x₁ … xₙ`.
Order StructuralOrder::compareRebuilt(const Symbol *later, const Symbol *earlier) {
  Order best = Order::Unknown;
  if (later->type->isCodata())
    return best;
  for (const Symbol *part : later->parts) {
    if (part->kind == SymbolKind::Number)
      part = boundOf(part).first;
    for (; part && part->parent; part = part->parent)
      if (part->origin == Origin::Field && part->selector.tag == later->tag &&
          part->parent->type == later->type)
        best = std::max(best,
                        chain(compareFields(later, part->parent), compare(part->parent, earlier)));
  }
  return best;
}

Order StructuralOrder::compareFields(const Symbol *rebuilt, const Symbol *matched) {
  const SymbolList &fields = llvm::find_if(matched->expansions, [&](const auto &expansion) {
                               return expansion.first == rebuilt->tag;
                             })->second;
  Order order = Order::NotLarger;
  for (auto [later, earlier] : llvm::zip(rebuilt->parts, fields))
    // An Int or a Char has size 0, whatever its value.
    if (!earlier->type->isNumber() || earlier->type->is(TypeKind::Nat))
      order = chain(order, compare(later, earlier));
  return order;
}

} // namespace termcheck::abstraction
