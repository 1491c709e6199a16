// The ladder of methods that a cycle of calls climbs, cheapest first.
#pragma once

#include "Cycles/CycleSearch.h"

namespace termcheck::search {

/// Each tier from Invariants on proves something that no other does. The first three save time:
/// they need no solver, no facts and no invariants, in turn.
enum class Tier : uint8_t {
  Structure,
  Measures,
  Facts,
  Invariants,
  Elements,
  Occurrences,
  Constructors,
  Parity,
  Cases
};

struct Plan {
  Reach reach;
  Detail measures, facts, invariants; ///< Promised means that none are inferred.
  bool unfoldsCallees = false;        ///< Each call of another function is known by its body too.
};

constexpr Plan planFor(Tier tier) {
  using enum Detail;
  constexpr Plan plans[] = {
      {Reach::Structure, Promised, Promised, Promised},
      {Reach::Measures, Promised, Promised, Promised},
      {Reach::Contexts, Basic, Basic, Promised},
      {Reach::Contexts, Basic, Basic, Basic, /*unfoldsCallees=*/true},
      {Reach::Contexts, Elements, Elements, Elements},
      {Reach::Contexts, Occurrences, Occurrences, Occurrences},
      {Reach::Contexts, Constructors, Constructors, Constructors},
      {Reach::Contexts, Parity, Basic, Parity},
      {Reach::Cases, Guards, Guards, Guards},
  };
  return plans[static_cast<size_t>(tier)];
}

} // namespace termcheck::search
