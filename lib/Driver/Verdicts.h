// From what the kernel has accepted to a verdict for each definition.
#pragma once

#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Report/Result.h"

namespace termcheck {

/// Whether the verdict on `entry` is about productivity.
bool mayBeEndless(const core::Program &program, const core::Function &entry);

/// Definitions are known by their place in the program.
class Verdicts {
public:
  /// The verdicts that `kernel` supports now.
  Verdicts(const abstraction::Subject &checked, const kernel::Kernel &kernel);

  Verdict of(unsigned definition) const { return verdicts[definition]; }
  bool isProved(unsigned definition) const {
    return of(definition) == Verdict::Terminates || of(definition) == Verdict::Productive;
  }
  /// The reading that the verdict comes from.
  core::Reading readingOf(unsigned definition) const { return readings[definition]; }
  llvm::ArrayRef<const core::Function *> entriesOf(unsigned definition) const {
    return subject.instances.entriesOf(definition, readingOf(definition));
  }
  /// Whether its verdict comes from running it.
  bool isSeenToEnd(unsigned definition) const { return seenToEnd.contains(definition); }
  /// Whether it fails only because it is judged for every instance of its classes.
  bool isProvedAtInteger(unsigned definition) const { return provedAtInteger.contains(definition); }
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
  void judge(unsigned index, const kernel::Kernel &kernel);
  void findCalls();
  void passOnAssumptions(llvm::ArrayRef<unsigned> proved);

  const abstraction::Subject &subject;
  llvm::DenseMap<const core::Definition *, unsigned> indices;
  Graph callers, callees;
  std::vector<Verdict> verdicts;
  std::vector<core::Reading> readings;
  llvm::DenseSet<unsigned> provedAtInteger, seenToEnd;
  std::vector<std::vector<std::string>> assumptions;
};

} // namespace termcheck
