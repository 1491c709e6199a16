// How deep each expression is observed, which turns productivity into termination.
//
// Every function gets a hidden argument d: the number of suspensions that may be forced, one inside
// another, in its result. A suspension is evaluated only when d ≥ 1, and then at d - 1. The
// analysis finds how deep a function needs each argument, as a linear function of d, so `tail`
// needs d + 1, `everyOther` 2d and `interleave` d/2. These are the sizes of Hughes, Pareto and
// Sabry ("Proving the correctness of reactive systems using sized types", 1996), inferred. A
// function is defined as deep as its results on total arguments are, and a value that is defined to
// every depth is total.
#pragma once

#include "termcheck/Abstraction/CallGraph.h"

namespace termcheck::abstraction {

/// The depth `(slope * d + offset) / unit`, rounded down, or every depth.
struct Demand {
  static constexpr int64_t unit = 12;

  int64_t slope = 0;
  int64_t offset = 0;
  bool isUnbounded = false;
  bool operator==(const Demand &) const = default;
};

class Demands {
public:
  Demands(const CallGraph &calls, core::TypeShapes &typeShapes);

  /// False for a program with no codata, where every demand is 0.
  bool matter() const { return graph.hasSuspensions(); }
  /// The demand on a Call, a Closure or a Suspend, in terms of the d of the function that it is in.
  /// It is never negative where the expression is evaluated.
  Demand on(const core::Expr &expr) const { return onExpr.lookup(&expr); }
  Demand need(const core::Function &function, unsigned parameter) const;

private:
  class Pass;
  /// Raises the needs of `function` to what its body asks. Says whether any rose.
  bool update(const core::Function &function, const Component &component);
  void forgetOffsets(const Component &component);
  void steepen(const Component &component);

  const CallGraph &graph;
  core::TypeShapes &shapes;
  llvm::DenseMap<const core::Expr *, Demand> onExpr;
  llvm::DenseMap<const core::Function *, std::vector<Demand>> needs;
};

} // namespace termcheck::abstraction
