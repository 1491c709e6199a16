// What really happens on small inputs. A report shows values only if they come from such a run.
#pragma once

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/Prover.h"

namespace termcheck::blame {

/// A call of a function, and the next call that it led to on a cycle.
struct ObservedCall {
  const core::Function *caller;
  core::Values before;
  const core::Function *callee;
  core::Values after;
  const core::Expr *site;
};

struct ObservedReturn {
  core::Values arguments;
  core::Value result;
};

/// Runs `entry` on samples that meet its `requires`, and gives the calls between the `nodes`, the
/// smallest first.
std::vector<ObservedCall> observeCalls(const abstraction::Subject &subject,
                                       const core::Function &entry, const kernel::Functions &nodes);

/// The same, for what `function` itself returns.
std::vector<ObservedReturn> observeReturns(const abstraction::Subject &subject,
                                           const core::Function &function);

/// Nothing if a feature is absent, or cannot be read off the call.
std::optional<BigInt> valueOf(const abstraction::Linear &linear, const search::ConcreteCall &call,
                              core::TypeShapes &shapes);

} // namespace termcheck::blame
