// What all the searches over one program have in common.
#pragma once

#include "Cycles/CycleSearch.h"
#include "Effort.h"
#include "Facts/FactBase.h"

#include "termcheck/Search/Prover.h"

namespace termcheck::search {

/// All that a search of a cycle depends on.
struct CycleQuestion {
  std::vector<std::pair<const core::Function *, unsigned>> calls;
  Reach reach;
  std::vector<Feature> features;
  Claims facts, invariants;
  bool operator==(const CycleQuestion &) const = default;
};

struct Prover::Shared {
  const Subject &subject;
  kernel::Kernel &kernel;
  const SearchOptions options;
  FactBase facts{subject, kernel, options};

  /// Many callers may meet the same cycle. By its first function.
  std::mutex mutex = {};
  std::multimap<const core::Function *, std::pair<CycleQuestion, CycleResult>> searchedCycles = {};

  /// By component: why its functions end, and its proofs if they are kept.
  std::vector<Reasons> reasons = std::vector<Reasons>(subject.graph.components().size());
  std::vector<std::vector<kernel::Proof>> proofs = decltype(proofs)(reasons.size());

  /// Has the kernel accept a proof, and records it. Throws Rejected.
  void submit(kernel::Proof proof, const core::Function *about, const Reasons &why = {});
  uint64_t allow(uint64_t units) const { return scaled(units, options.effort); }
};

/// An abstraction with a session, a budget and facts of its own.
struct Workbench {
  Workbench(Prover::Shared &shared, uint64_t units)
      : session(shared.allow(units)),
        abstraction(shared.subject, facts, shared.kernel.totality(), session) {}

  logic::Session session;
  Claims facts;
  Abstraction abstraction;
};

} // namespace termcheck::search
