// Turns the steps of a proof into one lexicographic measure for each function.
//
// A step's measure comes first. Then comes the place of the function's SCC among those that the
// step leaves, which falls on each call between two of them, and then the measures of that SCC.
// So Ackermann's two descents give (m, n).
//
// That is exact for descent and rank. The other rules get a measure that usually does, since Coq
// may unfold one more call where it does not fall: size change gets the greatest of the sizes and
// then their sum, and an SCC of pairs of calls gets the measures of all its parts in a row.
#pragma once

#include "Features.h"

#include "termcheck/Kernel/Proof.h"

namespace termcheck::coq {

/// One number in a measure.
struct Rank {
  enum Kind : uint8_t { Sum, Greatest, Least } kind = Sum;
  std::vector<abstraction::Linear> parts = {};
  bool operator==(const Rank &) const = default;
};
using Ranking = std::map<const Function *, std::vector<Rank>>;

/// The rankings that are worth trying, best first. In each, all measures are of one length.
std::vector<Ranking> rankingsOf(const kernel::SccProof &proof, core::TypeContext &types);

/// The measure as a Coq list.
Text print(llvm::ArrayRef<Rank> measure, Calls &calls);

} // namespace termcheck::coq
