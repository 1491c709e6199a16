// The side conditions that a proof has to meet, derived from the program.
#pragma once

#include "termcheck/Kernel/Scc.h"

namespace termcheck::kernel {

enum class Purpose : uint8_t {
  Falls,
  DoesNotGrow,
  Impossible,
  GoesDown,    ///< In a hint's relation.
  KeepsBound,  ///< The other arguments of a hint's relation stay the same.
  Requirement, ///< A callee's `requires` is met.
  Invariant,
  Fact,
  HintIsSafe, ///< A hint raises no error.
  NoObstacle,
  NoEnd, ///< A recurrent set is not left.
};

/// `hypothesis` must imply `goal`.
struct Condition {
  Purpose purpose;
  Formula hypothesis;
  Formula goal;
  const core::Function *function; ///< The procedure whose body it comes from.
  const abstraction::InliningContext *inlining = nullptr; ///< The call that it is about, if any.
  SourceRange hint = {};                                  ///< The hint that it is about, if any.
  Sum before = {}, after = {};                            ///< The measure, if there is one.
  /// The same condition as a theorem. The formulas are not asked of one that is made so.
  const Term *statement = nullptr;
};

/// The part of a program that a totality proof covers.
struct Scope {
  /// The roots, and the procedures that they reach by calls that are not known to end.
  Functions functions;
  std::vector<Scc> sccs;
};

Scope scopeOf(Abstraction &abstraction, llvm::ArrayRef<const core::Function *> roots);

/// Whether a point lies in the unfolding of a function that is known to be total.
bool isCovered(const Abstraction &abstraction, const abstraction::InliningContext *inlining);

/// What `function` must meet besides having no endless run.
std::vector<Condition> obligationsOf(Abstraction &abstraction, const core::Function *function,
                                     const Claims &invariants);

/// The components of a function's `decreases` hint, in order.
std::vector<Linear> hintedMeasures(const core::Function &function);

/// What `decreases` hints say of each call between hinted functions of the SCC.
std::vector<Condition> measureHintConditions(Abstraction &abstraction, const Scc &scc,
                                             const Claims &invariants);

/// The conditions of a step. Throws Malformed where it fails on sight.
std::vector<Condition> conditionsOf(Abstraction &abstraction, const Scc &scc, const Step &step,
                                    const Claims &invariants);

} // namespace termcheck::kernel
