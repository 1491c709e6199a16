// The features that are worth trying for a function: the numbers that its measures, facts and
// invariants are made of. They come from its types alone, by a walk over each parameter. For
//     go :: Int -> Maybe (Int, [Tree]) -> …
// the basic ones are the first number, whether there is a `Just`, the number inside it, the length
// of the list and the count of tree nodes in the list. The plainest come first, and a long list is
// cut.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"
#include "termcheck/Search/Domain.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

using namespace abstraction;

/// A feature, with what the search needs to know of it.
struct Candidate {
  Feature feature;
  /// A number itself, or the count of a value's own type: all of these can be compared.
  bool isPrimary = false;
  /// The least value that it can have, if there is one.
  std::optional<int> least = 0;
  /// A count in a tree. Two such counts of different types are not compared.
  bool isOfTree = false;

  bool isTest() const { return feature.norm.kind == NormKind::Is || feature.modulus == 2; }
  bool isNatural() const { return least.has_value(); }
  bool isOccurrence() const { return hasKey(feature.aggregate); }
  bool isComparableWith(const Candidate &other) const;
  bool operator==(const Candidate &) const = default;
};
using Candidates = std::vector<Candidate>;

enum class ClaimKind : uint8_t {
  Fact,         ///< About the arguments and the result of every call that returns.
  Invariant,    ///< About the arguments of every call that a goal leads to.
  RecurrentSet, ///< About the arguments of every call in an endless run.
};

Candidates claimCandidates(const Subject &subject, const core::Function &function,
                           const Domain &domain, ClaimKind kind);
Candidates measureCandidates(const Subject &subject, const core::Function &function,
                             const Domain &domain, size_t limit = limits.maxMeasureFeatures);

/// The numbers that `function` gets from procedures outside its own SCC, such as bounds.
Candidates callCandidates(Abstraction &abstraction, const core::Function &function);

} // namespace termcheck::search
