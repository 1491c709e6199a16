// Turns the steps of a proof into one lexicographic measure for each function.
//
// A step's measure comes first. Then comes the place of the function's SCC among those that the
// step leaves, which falls on each call between two of them, and then the measures of that SCC.
// So Ackermann's two descents give (m, n).
//
// That is exact for descent and rank. The other rules get a measure that usually does, since Coq
// may unfold one more call where it does not fall. Size change gets the greatest of the sizes and
// then their sum. Where the nodes are calls, a function lies in several SCCs, and the guards of
// those calls tell which: `show n` gets (if n ≥ 10 then 0 else 1, if n ≥ 10 then n else 0).
#pragma once

#include "Features.h"

#include "termcheck/Kernel/Proof.h"

namespace termcheck::coq {

/// Holds if all the sums of some one alternative are at least zero.
using Guard = std::vector<std::vector<abstraction::Linear>>;

/// One number in a measure.
struct Rank {
  struct Part {
    abstraction::Linear value;
    Guard guard = {{}};
    unsigned otherwise = 0; ///< The value where the guard does not hold.
    bool operator==(const Part &) const = default;
  };
  enum Kind : uint8_t { Sum, Greatest, Least } kind = Sum;
  std::vector<Part> parts = {};
  bool operator==(const Rank &) const = default;
};
using Ranking = std::map<const Function *, std::vector<Rank>>;

/// The rankings that are worth trying, best first. In each, all measures are of one length.
std::vector<Ranking> rankingsOf(const kernel::SccProof &proof, const abstraction::Subject &subject);

/// The measure as a Coq list.
Text print(llvm::ArrayRef<Rank> measure, Calls &calls);

} // namespace termcheck::coq
