// The claims that are guessed about one function. Each has the form
//     case  ⇒  sum ≤ bound
// where the sums and the cases are fixed here, and the bounds are left to inference (the template
// domain of Sankaranarayanan, Sipma and Manna, "Scalable analysis of linear systems", 2005).
//
// With r and s in the result, and a and b in the arguments, the sums are these and their negations.
// In an invariant there is no result, and any feature can stand for r.
//
//     sum              says, for example                           from the domain
//     (none)           the case never happens                      all
//     r - a            |filter p xs| ≤ |xs|                        sizes (not negated)
//     r                length xs ≥ 0                               pairs
//     r + a, on Ints   abs n ≥ -n                                  pairs
//     a - b is not 0   if `eq a b` gives False, then a ≠ b         pairs
//     2r - a, r - 2a   2 * half n ≤ n                              basic
//     r - a - b        |xs ++ ys| ≤ |xs| + |ys|                    basic
//     r + s - a        the halves of `split xs` add up to |xs|     basic
//     r + s - a - b    the same, with an accumulator               basic
//
// The cases are "always"; each constructor of the result; each size of the result being zero or
// not; and, in some domains, the same for the arguments and each side of the function's own guards.
#pragma once

#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

struct Templates {
  /// Values are cut off here, so that sums of them cannot overflow.
  static constexpr int64_t hugeValue = int64_t{1} << 48;
  static int64_t clamp(const BigInt &value);
  /// Bounds from minus this to this are always tried.
  static constexpr int64_t smallBound = 2;

  struct Term {
    unsigned feature;
    int64_t factor;
    bool operator==(const Term &) const = default;
    bool operator<(const Term &other) const {
      return std::tie(feature, factor) < std::tie(other.feature, other.factor);
    }
  };
  using Terms = llvm::SmallVector<Term, 4>;
  /// `first + times * second`, in order of feature.
  static Terms plus(Terms first, const Terms &second, int64_t times);

  struct Template {
    Terms terms;
    /// Pairs of earlier sums that add up to this one, and whose bounds may therefore imply its
    /// bound.
    llvm::SmallVector<std::pair<unsigned, unsigned>, 4> splits;
    /// The claim is that the sum is not zero. Then `splits` holds the sum and its negation.
    bool isDisequality = false;
  };

  /// `terms + constant ≥ 0`.
  struct Case {
    Terms terms;
    int64_t constant;
  };

  Candidates features;
  /// The greatest or least element of an empty list means nothing. So for each feature over the
  /// elements of a list, this has the list's length, and a claim is made only where that is not
  /// zero.
  std::vector<std::optional<unsigned>> lengths = {};
  std::vector<Template> sums = {};          ///< The first is empty.
  std::map<Terms, unsigned> positions = {}; ///< In `sums`.
  std::vector<Case> cases = {};             ///< The first always holds.
  /// The widening thresholds, in rising order: the only values that a bound takes.
  std::vector<int64_t> thresholds = {};
  ClaimKind kind = ClaimKind::Fact;

  /// False for what is mostly true of all values alike, and would only burden the solver.
  bool isWorthGuessing(const Case &when, const Terms &terms) const;
};

/// `guards` are extra cases, and `constants` are bounds worth trying.
Templates makeTemplates(const Subject &subject, const core::Function &function, Candidates features,
                        const Domain &domain, ClaimKind kind, llvm::ArrayRef<Linear> guards,
                        llvm::ArrayRef<BigInt> constants);

} // namespace termcheck::search
