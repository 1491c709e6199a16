// One run in the evaluator: a call, and then a look into what it returns.
#pragma once

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::hunt {

class Run {
public:
  /// Calls `function`, and applies the result to the arguments that are left over.
  Run(const core::Function &function, llvm::ArrayRef<core::Value> arguments, uint64_t fuel);

  /// Forces the result's suspensions and applies its functions, some levels deep.
  void explore(const core::Type *type, search::Sampler &sampler, core::TypeContext &types);
  /// Forces the suspensions along one path into the result.
  void observe(const abstraction::Path &path);

  core::Outcome outcome() const { return last; }
  bool hasEnded() const {
    return last == core::Outcome::Returned || last == core::Outcome::Aborted;
  }
  /// Whether the fuel went on ever deeper calls, as it does in an endless run. It did not if the
  /// stack is shallow, or holds a value so large that it explains the depth: that is how a total
  /// function such as Ackermann's runs out.
  bool looksEndless() const;

private:
  /// These give null once the run has stopped.
  core::Value resultOf(core::Outcome reached);
  core::Value apply(const core::Value &function, const core::Value &argument);

  uint64_t allowedFuel;
  core::Evaluator evaluator;
  core::Outcome last = core::Outcome::Returned;
  core::Value result;
};

/// Small arguments for `function` that meet its `requires`, the smallest first.
std::vector<core::Values> sampleArguments(const core::Function &function, search::Sampler &sampler);

std::string showCall(core::Program &program, const core::Function &function,
                     llvm::ArrayRef<core::Value> arguments);

} // namespace termcheck::hunt
