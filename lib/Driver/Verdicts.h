// From what the kernel has accepted to a verdict for each definition.
#pragma once

#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Report/Result.h"

namespace termcheck {

/// Definitions are known by their place in the program.
class Verdicts {
public:
  /// The verdicts that `kernel` supports now.
  Verdicts(const abstraction::Subject &checked, const kernel::Kernel &kernel);

  Verdict of(unsigned definition) const { return verdicts[definition]; }
  bool isProved(unsigned definition) const {
    return of(definition) == Verdict::Terminates || of(definition) == Verdict::Productive;
  }
  /// Those of the copy of the program in which the definition is proved, or else of the first.
  llvm::ArrayRef<const core::Function *> entriesOf(unsigned definition) const {
    return entries[definition];
  }
  /// The names of the assumptions that a definition which passes rests on.
  const std::vector<std::string> &assumptionsOf(unsigned definition) const {
    return assumptions[definition];
  }
  /// Whether it passes as `conditional` if a proved definition calls it.
  bool mayBeConditional(unsigned definition) const;
  /// `definitions` and those that call one of them, directly or not.
  std::vector<unsigned> withCallers(llvm::ArrayRef<unsigned> definitions) const;
  llvm::ArrayRef<unsigned> directCallersOf(unsigned definition) const {
    return callers[definition];
  }
  unsigned indexOf(const core::Definition *definition) const { return indices.lookup(definition); }

private:
  using Graph = std::vector<llvm::SmallVector<unsigned, 2>>;
  void findCalls();
  void passOnAssumptions(llvm::ArrayRef<unsigned> proved);

  const abstraction::Subject &subject;
  llvm::DenseMap<const core::Definition *, unsigned> indices;
  Graph callers, callees;
  std::vector<Verdict> verdicts;
  std::vector<llvm::ArrayRef<const core::Function *>> entries;
  std::vector<std::vector<std::string>> assumptions;
};

} // namespace termcheck
