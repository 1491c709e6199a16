// Invariants: what holds of the arguments of every call that a goal leads to.
//
//     go i n = if i == n then 0 else go (i + 1) n;   count n = go 0 n
//
// `go` does not end in general. But `count`, on a Nat, makes only calls with `i ≤ n`, and then
// `n - i` falls. Only the functions on the way from the goal to `go` are given invariants.
#pragma once

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

struct Invariants {
  Claims claims = {};
  Workbench::Consulted consulted = {}; ///< The facts that they rest on.
  uint64_t work = 0;
};

/// The invariants in one scope, inferred when they are first asked for.
class InvariantBase {
public:
  /// `outline` is where the scope was found. The arguments must outlive this.
  InvariantBase(Workbench &outline, const kernel::Functions &goals, const kernel::Scope &reached)
      : context(outline.context), bodies(outline.abstraction), roots(goals), scope(reached) {}

  /// Of the `targets` and their callers. There are none without a domain.
  const Invariants &leadingTo(const kernel::Functions &targets, const Domain *domain);

private:
  bool mayAddTo(const Invariants &basic, const kernel::Functions &slice, const Domain &extension);
  kernel::Functions callersOf(const kernel::Functions &targets);
  /// Gives no claims if it outgrows its budget.
  std::pair<Invariants, bool /*isFinished*/> infer(const kernel::Functions &slice,
                                                   const Domain &domain);

  SearchContext &context;
  Abstraction &bodies;
  const kernel::Functions &roots;
  const kernel::Scope &scope;
  std::map<std::pair<const Domain *, kernel::Functions>, Invariants> known;
};

} // namespace termcheck::search
