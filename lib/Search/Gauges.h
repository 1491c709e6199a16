// The features that are worth trying for a function.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"

namespace termcheck::search {

using namespace abstraction;

/// Each detail after Basic adds one kind of gauge to it. They are tried one at a time, since the
/// cost of inference grows with the cube of the number of gauges.
enum class Detail : uint8_t {
  Promised,    ///< Only what hints state.
  Pairs,       ///< Basic in sums of only two, for when that outgrows its budget.
  Basic,       ///< Numbers, constructors and the counts of recursive types, in sums of up to four.
  Guards,      ///< Cases on the arguments, and the numbers at the top of recursive data.
  Elements,    ///< The greatest and the least element of a list, and the sum of stored numbers.
  Occurrences, ///< How often a value occurs in a list, and how many of one list are not in another.
  Constructors, ///< A count for each constructor, weights of trees, and the positive parts of
                ///< integers.
  Parity,       ///< Whether numbers are even.
};

/// What to fall back on when a detail gives nothing.
inline Detail coarser(Detail detail) {
  return detail > Detail::Basic    ? Detail::Basic
         : detail == Detail::Basic ? Detail::Pairs
                                   : Detail::Promised;
}

/// A feature, with what the search needs to know of it.
struct Gauge {
  Feature feature;
  /// A number itself, or the count of a value's own type: all of these can be compared.
  bool isPrimary = false;
  /// The least value that it can have, if there is one.
  std::optional<int> least = 0;
  /// A tree's own count, which says little about other types.
  bool isOfTree = false;

  bool isTest() const { return feature.norm.kind == NormKind::Is || feature.modulus == 2; }
  bool isNatural() const { return least.has_value(); }
  bool isOccurrence() const { return hasNeedle(feature.aggregate); }
  bool isComparableWith(const Gauge &other) const;
};
using Gauges = std::vector<Gauge>;

enum class Use : uint8_t { Fact, Invariant, Trap, Measure };

Gauges gaugesOf(const Subject &subject, const core::Function &function, Detail detail, Use use);

/// The numbers that `function` gets from procedures outside its own cycles, such as bounds.
Gauges callGauges(Abstraction &abstraction, const core::Function &function);

} // namespace termcheck::search
