// The values of terms, for one choice of values for their variables. Conjectures and measures are
// tried on these before the solver is asked, and a false hint is refuted by one.
#pragma once

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Evaluator.h"
#include "termcheck/Core/Term.h"

namespace termcheck::search {

class Trial {
public:
  Trial(core::TermPool &pool, Budget &work, core::Values values)
      : variables(std::move(values)), terms(&pool), budget(&work) {}

  /// Null where a term has no known value, as for a call that does not return within its fuel.
  core::Value valueOf(const core::Term *term);
  std::optional<bool> holds(const core::Term *test);
  std::optional<BigInt> numberOf(const core::Term *term);

  /// The same trial with one more variable. What has been computed is kept.
  Trial with(core::Value value) const;

  core::Values variables;

private:
  core::Value compute(const core::Term *term);
  core::Value computePrimitive(const core::Term *term, const core::Values &operands);
  core::Value computeFold(const core::Term *term, core::Values operands);
  /// Notes the result, whether there is one, and whether there is an error, all at once.
  core::Value run(const core::Term *term, const core::Values &operands);

  core::TermPool *terms;
  Budget *budget;
  llvm::SmallDenseMap<const core::Term *, core::Value, 8> known;
};

/// The parts of `value` that have the type `wanted` and lie in no other such part.
core::Values outermostParts(const core::Value &value, const core::Type *type,
                            const core::Type *wanted, core::TypeContext &types);

} // namespace termcheck::search
