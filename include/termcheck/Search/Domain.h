// A domain says which features are read off a function's values, and which claims are guessed about
// them. Inference costs the cube of the number of features, so no domain has them all: `basic` has
// those that most proofs need, and each *extension* adds one kind to it.
#pragma once

#include <cstdint>

namespace termcheck::search {

struct Domain {
  const char *name;
  /// Its claims serve where this domain finds none, or outgrows its budget.
  const Domain *coarser = nullptr;

  /// The sums of features that are given bounds. With r in the result and a, b in the arguments:
  enum class Sums : uint8_t {
    None,     ///< Only `ensures` hints are proved.
    Sizes,    ///< r - a, where both are sizes of one kind.
    Pairs,    ///< Any one feature, and the difference of two of one kind.
    UpToFour, ///< Also r + r' - a - b, 2r - a and the like, and sizes against numbers.
  } sums = Sums::UpToFour;

  // What an extension adds.
  bool hasElementBounds = false;     ///< max(xs), min(xs), sum(t)
  bool hasOccurrences = false;       ///< count(v in xs), count(xs not in ys)
  bool hasConstructorCounts = false; ///< count(Plus in t), leftWeight(t), max(0, n)
  bool hasParities = false;          ///< n mod 2
  bool hasGuards = false; ///< Cases by the function's own guards; the top of recursive data.

  bool isExtension() const {
    return hasElementBounds || hasOccurrences || hasConstructorCounts || hasParities || hasGuards;
  }
};

namespace domains {
inline constexpr Domain hints{.name = "hints", .sums = Domain::Sums::None};
inline constexpr Domain sizes{.name = "sizes", .coarser = &hints, .sums = Domain::Sums::Sizes};
inline constexpr Domain pairs{.name = "pairs", .coarser = &sizes, .sums = Domain::Sums::Pairs};
inline constexpr Domain basic{.name = "basic", .coarser = &pairs};
inline constexpr Domain elements{.name = "elements", .coarser = &basic, .hasElementBounds = true};
inline constexpr Domain occurrences{
    .name = "occurrences", .coarser = &basic, .hasOccurrences = true};
inline constexpr Domain constructors{
    .name = "constructors", .coarser = &basic, .hasConstructorCounts = true};
inline constexpr Domain parity{.name = "parity", .coarser = &basic, .hasParities = true};
inline constexpr Domain guards{.name = "guards", .coarser = &basic, .hasGuards = true};
} // namespace domains

} // namespace termcheck::search
