// The facts about each function's result, inferred when first asked for and checked by the kernel.
#pragma once

#include "Gauges.h"

#include "termcheck/Search/Prover.h"

namespace termcheck::search {

/// Safe to use from several threads. The facts depend on nothing but the program and the effort.
class FactBase {
public:
  FactBase(const Subject &checked, kernel::Kernel &checker, const SearchOptions &given);

  /// Adds to `facts`, which `abstraction` assumes, those about each result that it has looked at.
  void gather(Abstraction &abstraction, Detail detail, Claims &facts,
              llvm::ArrayRef<const core::Function *> except = {});
  /// The same for the basic facts, adding the definitions of the functions that are looked at so
  /// far.
  void gatherWithDefinitions(Abstraction &abstraction, Claims &facts);
  /// Adds to `facts` those about one function.
  void gather(const core::Function *function, Detail detail, Claims &facts);
  /// The accepted proofs about a component. Not to be called while other threads are at work.
  std::vector<kernel::FactsProof> proofsOf(unsigned component) const;

private:
  struct Entry {
    std::mutex mutex;
    std::optional<kernel::FactsProof> proof;
  };
  const kernel::FactsProof &inferred(unsigned component, Detail detail);
  bool mayAddToBasic(const kernel::Functions &group, Detail detail, const Claims &assumed);
  void dropUnconfirmedFacts(kernel::FactsProof &proof, logic::Session &session);
  kernel::FactsProof infer(const Component &component, Detail detail);

  const Subject &subject;
  kernel::Kernel &kernel;
  const SearchOptions &options;
  std::mutex mutex;
  std::map<std::pair<unsigned, Detail>, Entry> entries;
};

/// Adds the clauses that `into` lacks.
void merge(Claims &into, const Claims &more);

} // namespace termcheck::search
