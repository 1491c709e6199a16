// Facts: what holds of a function's arguments and result whenever it returns.
//
// Nothing is inferred ahead of time. When a question depends on the result of `filter`, its
// workbench asks here for the facts about `filter` in the domain of the current stage. They are
// inferred for all of `filter`'s component at once (Claims/Inference.h), which may in turn ask
// about its callees. The kernel checks them, and they are kept for whoever asks next.
#pragma once

#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Search/Domain.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace termcheck::search {

using namespace abstraction;

class SearchContext;
class Workbench;

/// Safe to use from several threads. The facts depend on nothing but the program and the effort.
class FactBase {
public:
  explicit FactBase(SearchContext &owner) : context(owner) {}

  /// In `domain`, or else in the finest of its coarser domains that has any.
  llvm::ArrayRef<Clause> about(const core::Function &function, const Domain &domain);
  /// Notes that the kernel has the function's `ensures` by induction, so that it is a fact too.
  void notePostcondition(const core::Function &function);
  bool hasPostcondition(const core::Function &function, const Domain &domain);
  /// What it took to infer those in `domain` itself, with the facts that they rest on.
  uint64_t workOn(const core::Function &function, const Domain &domain);
  /// The accepted proofs about a component. Not to be called while other threads are at work.
  std::vector<kernel::FactsProof> proofsOf(unsigned component) const;

private:
  struct Inferred {
    kernel::FactsProof proof = {};
    bool ranOutOfBudget = false;
    uint64_t work = 0;
  };
  struct Entry {
    std::mutex mutex;
    std::optional<Inferred> result;
  };
  const Inferred &inferred(unsigned component, const Domain &domain);
  Inferred infer(unsigned component, const Domain &domain);
  Claims guess(Workbench &bench, const kernel::Functions &group, const Domain &domain,
               const Claims *known);
  bool canAffordExtension(const kernel::Functions &group);
  bool mayAddToBasic(const kernel::Functions &group, const Domain &extension,
                     const Claims &assumed);

  SearchContext &context;
  std::mutex mutex;
  llvm::SmallPtrSet<const core::Function *, 4> withPostcondition;
  /// By component and the name of the domain.
  std::map<std::pair<unsigned, std::string_view>, Entry> entries;
};

/// Adds the clauses that `into` lacks.
void merge(Claims &into, const Claims &more);

} // namespace termcheck::search
