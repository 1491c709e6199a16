// The ladder of methods that a cycle of calls climbs, cheapest first.
#pragma once

#include "Cycles/CycleSearch.h"

namespace termcheck::search {

enum class Tier : uint8_t {
  Structure,
  Measures,
  Pairs,
  Facts,
  Invariants,
  Definitions,
  Elements,
  Occurrences,
  Constructors,
  Guards,
  Parity,
  Cases,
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
      {Reach::Contexts, Pairs, Pairs, Promised},
      {Reach::Contexts, Basic, Basic, Promised},
      {Reach::Contexts, Basic, Basic, Basic},
      {Reach::Contexts, Basic, Basic, Basic, /*unfoldsCallees=*/true},
      {Reach::Contexts, Elements, Elements, Elements},
      {Reach::Contexts, Occurrences, Occurrences, Occurrences},
      {Reach::Contexts, Constructors, Constructors, Constructors},
      {Reach::Contexts, Guards, Guards, Guards},
      {Reach::Contexts, Parity, Basic, Parity},
      {Reach::Cases, Guards, Guards, Guards},
  };
  return plans[static_cast<size_t>(tier)];
}

} // namespace termcheck::search
