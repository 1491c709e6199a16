#include "Patterns.h"

#include <llvm/ADT/BitVector.h>

#include <bit>

namespace termcheck::search {

using namespace core;

namespace {

/// Fewer rows than this are no evidence.
constexpr size_t minRows = 6;
constexpr size_t maxLiterals = 24, maxArguments = 4;
/// A bound that needs a larger constant is taken to come from the samples' being small.
constexpr int largestConstant = 2;

struct Literal {
  const Term *term;
  llvm::BitVector holdsIn;
};

/// The test and its negation, or nothing if it has no value in some row.
std::vector<Literal> literalsOf(TermPool &terms, const Rows &rows, const Term *test) {
  llvm::BitVector holdsIn(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    std::optional<bool> holds = rows[i]->holds(test);
    if (!holds)
      return {};
    holdsIn[i] = *holds;
  }
  return {{test, holdsIn}, {terms.negate(test), llvm::BitVector(holdsIn).flip()}};
}

struct ClauseSearch {
  TermPool &terms;
  const Literal &target;
  llvm::ArrayRef<Literal> others;
  std::vector<uint64_t> found = {}; ///< Sets of `others`, as bits.

  /// Adds `count` more literals from `first` on to those `chosen`, which hold in `covered`.
  void extend(uint64_t chosen, const llvm::BitVector &covered, unsigned first, unsigned count) {
    if (covered.all() || llvm::any_of(found, [&](uint64_t known) { return !(known & ~chosen); }))
      return;
    if (count == 0) {
      if (llvm::BitVector all = covered; (all |= target.holdsIn).all())
        found.push_back(chosen);
      return;
    }
    for (unsigned i = first; i < others.size(); ++i) {
      llvm::BitVector more = covered;
      extend(chosen | uint64_t{1} << i, more |= others[i].holdsIn, i + 1, count - 1);
    }
  }

  const Term *clauseOf(uint64_t chosen) const {
    const Term *clause = target.term;
    for (size_t i = 0; i < others.size(); ++i)
      if (chosen >> i & 1)
        clause = terms.either(others[i].term, clause);
    return clause;
  }
};

enum class Join : uint8_t { Sum, Greatest, Least };

/// target ≤ (or ≥) the join of the arguments in `set`, plus `constant`.
struct Bound {
  const Term *condition;
  bool isUpper;
  Join join;
  unsigned set;
  BigInt constant;
};

class BoundFinder {
public:
  TermPool &terms;
  const BoundSearch &search;
  TermRange arguments = TermRange(search.arguments).take_front(maxArguments);
  std::vector<Bound> found = {};

  void findUnder(const Term *condition, const Rows &rows) {
    std::vector<unsigned> sets;
    for (unsigned set = 0; set < 1U << arguments.size(); ++set)
      sets.push_back(set);
    llvm::stable_sort(sets, [](unsigned left, unsigned right) {
      return std::popcount(left) < std::popcount(right);
    });
    for (unsigned set : sets)
      for (Join join : {Join::Greatest, Join::Sum})
        consider({condition, true, join, set, 0}, rows);
    for (unsigned set : llvm::reverse(sets))
      for (Join join : {Join::Sum, Join::Least})
        consider({condition, false, join, set, 0}, rows);
  }

  const Term *sideOf(const Bound &bound) const {
    const Term *side = nullptr;
    for (unsigned i = 0; i < arguments.size(); ++i) {
      const Term *next = arguments[i];
      if (bound.set >> i & 1)
        side = !side                          ? next
               : bound.join == Join::Sum      ? terms.add(side, next)
               : bound.join == Join::Greatest ? terms.maximum(side, next)
                                              : terms.choose(terms.atMost(side, next), side, next);
    }
    if (!side || bound.constant == 0)
      return side ? side : terms.integer(bound.constant);
    return bound.constant < 0 ? terms.subtract(side, terms.integer(-bound.constant))
                              : terms.add(side, terms.integer(bound.constant));
  }

private:
  void consider(Bound bound, const Rows &rows) {
    if (std::popcount(bound.set) > 1
            ? !(bound.join == Join::Sum ? search.hasSums : search.hasExtremes)
            : bound.join != Join::Sum)
      return;
    std::vector<BigInt> gaps;
    for (Trial *row : rows) {
      std::optional<BigInt> own = row->numberOf(search.target), side = row->numberOf(sideOf(bound));
      if (own && side)
        gaps.push_back(*own - *side);
    }
    if (gaps.size() < minRows)
      return;
    auto [least, greatest] = std::minmax_element(gaps.begin(), gaps.end());
    bound.constant = bound.isUpper ? *greatest : *least;
    // A bound that few runs reach is likely to be passed by the next one.
    bool isReached = static_cast<size_t>(llvm::count(gaps, bound.constant)) * 12 >= gaps.size();
    bool isNoNews = search.isNatural && !bound.isUpper && bound.set == 0 && bound.constant <= 0;
    if (bound.constant.abs() <= largestConstant && (isReached || bound.constant == 0) &&
        !isNoNews && !isImplied(bound, rows))
      found.push_back(bound);
  }

  /// Whether a known bound is at least as tight in every row.
  bool isImplied(const Bound &bound, const Rows &rows) const {
    return llvm::any_of(found, [&](const Bound &known) {
      // A bound by more arguments may be false where one by fewer, under a condition, is true.
      if (known.isUpper != bound.isUpper ||
          (known.condition && known.condition != bound.condition) ||
          (bound.isUpper && bound.condition != known.condition && (known.set & ~bound.set)))
        return false;
      const Term *isTighter = bound.isUpper ? terms.atMost(sideOf(known), sideOf(bound))
                                            : terms.atMost(sideOf(bound), sideOf(known));
      return llvm::all_of(rows, [&](Trial *row) { return row->holds(isTighter).value_or(true); });
    });
  }
};

} // namespace

Rows rowsWhere(const Rows &rows, const Term *test) {
  Rows kept;
  llvm::copy_if(rows, std::back_inserter(kept),
                [&](Trial *row) { return row->holds(test).value_or(false); });
  return kept;
}

TermList clausesAbout(TermPool &terms, const Rows &rows, const Term *target, TermRange others,
                      unsigned longest) {
  if (rows.size() < minRows)
    return {};
  // Of tests that agree in every row, the first stands for all.
  std::vector<Literal> literals;
  for (const Term *other : others)
    for (Literal &literal : literalsOf(terms, rows, other))
      if (literals.size() < maxLiterals && literal.holdsIn.any() &&
          llvm::none_of(literals,
                        [&](const Literal &known) { return known.holdsIn == literal.holdsIn; }))
        literals.push_back(std::move(literal));
  std::vector<std::pair<int, const Term *>> clauses;
  for (const Literal &side : literalsOf(terms, rows, target)) {
    ClauseSearch search{terms, side, literals};
    for (unsigned length = 0; length <= longest; ++length)
      search.extend(0, llvm::BitVector(rows.size()), 0, length);
    for (uint64_t chosen : search.found)
      clauses.emplace_back(std::popcount(chosen), search.clauseOf(chosen));
  }
  llvm::stable_sort(clauses, llvm::less_first());
  return TermList(llvm::make_second_range(clauses));
}

TermList boundsOf(TermPool &terms, const Rows &rows, const BoundSearch &search) {
  BoundFinder finder{terms, search};
  finder.findUnder(nullptr, rows);
  auto isOpposite = [](const Bound &one, const Bound &other) {
    return one.isUpper != other.isUpper && one.condition == other.condition &&
           one.join == other.join && one.set == other.set && one.constant == other.constant;
  };
  auto isEquation = [&](const Bound &bound) {
    return llvm::any_of(finder.found, [&](const Bound &other) { return isOpposite(bound, other); });
  };
  if (llvm::none_of(finder.found, isEquation))
    for (const Term *condition : search.conditions)
      if (Rows some = rowsWhere(rows, condition); some.size() < rows.size())
        finder.findUnder(condition, some);
  TermList statements;
  for (const Bound &bound : finder.found) {
    const Term *side = finder.sideOf(bound);
    const Term *claim = isEquation(bound) ? terms.equal(search.target, side)
                        : bound.isUpper   ? terms.atMost(search.target, side)
                                          : terms.atMost(side, search.target);
    if (claim != bound.condition)
      addOnce(statements, bound.condition ? terms.implies(bound.condition, claim) : claim);
  }
  return statements;
}

} // namespace termcheck::search
