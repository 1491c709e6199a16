// From what the kernel has accepted to a verdict for each definition.
#pragma once

#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Report/Result.h"

namespace termcheck {

/// Definitions are known by their place in the program.
class Verdicts {
public:
  Verdicts(const abstraction::Subject &checked, const kernel::Kernel &checker);

  Verdict of(unsigned definition) const;
  bool isProved(unsigned definition) const;
  /// Whether it passes as `conditional` if a proved definition calls it.
  bool mayBeConditional(unsigned definition) const;
  /// The definitions that call it, directly or not.
  std::vector<unsigned> callersOf(unsigned definition) const;
  llvm::ArrayRef<unsigned> directCallersOf(unsigned definition) const {
    return callers[definition];
  }
  unsigned indexOf(const core::Definition *definition) const { return indices.lookup(definition); }

private:
  const abstraction::Subject &subject;
  const kernel::Kernel &kernel;
  llvm::DenseMap<const core::Definition *, unsigned> indices;
  std::vector<llvm::SmallVector<unsigned, 2>> callers;
};

} // namespace termcheck
