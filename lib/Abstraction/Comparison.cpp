// Equality and order of symbolic values.

#include "termcheck/Abstraction/Symbols.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::abstraction {

using namespace core;

Fold Symbols::orderingFold(const Type *type) {
  if (type->isNumber())
    return {};
  if (!type->decl)
    return {Fold::Rank};
  const std::vector<Constructor> &constructors = type->decl->constructors;
  if (llvm::all_of(constructors, [](const Constructor &each) { return each.fields.empty(); }))
    return {Fold::Tag};
  if (shapes.isCounter(type) && constructors.size() == 2)
    return {Fold::Measured, {NormKind::Count, type}};
  return {Fold::Rank};
}

Formula Symbols::equal(const Symbol *left, const Symbol *right) {
  if (left == right)
    return logic.truth(true);
  if (Formula known = equalities.lookup({left, right}))
    return known;
  checkLimits();
  Formula answer = compareUncached(left, right);
  equalities[{right, left}] = answer;
  return equalities[{left, right}] = answer;
}

Formula Symbols::compareUncached(const Symbol *left, const Symbol *right) {
  const Type *type = left->type;
  Fold ordering = orderingFold(type);
  auto areRankedEqual = [&] {
    Sum first = fold(left, ordering);
    return logic.equal(first, fold(right, ordering));
  };
  if (ordering.kind != Fold::Rank)
    return areRankedEqual();
  if (right->kind > left->kind)
    std::swap(left, right);
  if (left->kind == SymbolKind::Choice) {
    Formula then = equal(left->parts[0], right);
    return logic.choose(left->condition, then, equal(left->parts[1], right));
  }
  auto areEqualAt = [&](unsigned tag) {
    llvm::SmallVector<Formula, 4> conditions{is(left, tag), is(right, tag)};
    for (unsigned i = 0; !logic.isFalse(conditions[1]) && i < types.fields(type, tag).size(); ++i) {
      const Symbol *part = field(left, {tag, i});
      conditions.push_back(equal(part, field(right, {tag, i})));
    }
    return logic.all(conditions);
  };
  if (left->kind == SymbolKind::Constructed)
    return areEqualAt(left->tag);
  if (!type->decl)
    return areRankedEqual();
  llvm::SmallVector<Formula, 4> cases;
  if (isAlwaysExpanded(type)) {
    for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag)
      cases.push_back(areEqualAt(tag));
    return logic.any(cases);
  }
  Formula areEqual = equalities[{left, right}] = equalities[{right, left}] = areRankedEqual();
  identify(left, right, areEqual);
  identify(right, left, areEqual);
  return areEqual;
}

Formula Symbols::less(const Symbol *left, const Symbol *right) {
  Fold ordering = orderingFold(left->type);
  Sum first = fold(left, ordering), second = fold(right, ordering);
  if (ordering.kind == Fold::Rank) {
    Formula areEqual = equal(left, right), sameRank = logic.equal(first, second);
    logic.assume(logic.choose(areEqual, sameRank, logic.negate(sameRank)));
  }
  // In `data N = S N | Z`, zero is the greatest.
  bool isReversed =
      ordering.norm.kind == NormKind::Count && shapes.of(left->type).link.value().tag == 0;
  return isReversed ? logic.above(first, second) : logic.above(second, first);
}

} // namespace termcheck::abstraction
