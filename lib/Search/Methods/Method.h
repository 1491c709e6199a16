// A method looks at one SCC and proposes one step. To add one: write it in a file here, declare it
// below, and give it a place in Strategy.cpp. Whether its steps are sound is the kernel's business.
#pragma once

#include "termcheck/Search/Strategy.h"
#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

class RankingSynthesis;

/// The steps that led to an SCC in this stage, the latest first.
struct Derivation {
  const Method &method;
  const kernel::Scc &scc;
  const kernel::Step &step;
  const Derivation *earlier;
};

struct Problem;

struct Proposal {
  std::optional<kernel::Step> step = {};
  /// In place of a step: a part of the SCC that this stage cannot prove, so that it may as well
  /// stop.
  std::optional<kernel::Scc> hopeless = {};
};

struct Method {
  const char *name;
  /// A quick test, with no solver.
  bool (*applies)(const Problem &);
  Proposal (*propose)(Problem &);
  /// Its steps remove calls and change nothing else, so they are worth keeping if the stage fails.
  bool onlyRemovesCalls = false;
};

struct Problem {
  Workbench &bench;
  const kernel::Scc &scc;
  const Claims &invariants;
  const Stage &stage;
  const Derivation *derivation;
  Abstraction &abstraction = bench.abstraction;
  // Made on first need, and shared by the methods.
  std::vector<Formula> edgeConditions = {};
  std::shared_ptr<RankingSynthesis> synthesis = {};

  /// For each edge, what holds whenever it is taken.
  llvm::ArrayRef<Formula> conditions();
  size_t countSteps(llvm::function_ref<bool(const Derivation &)> isCounted) const;
  size_t timesUsed(const Method &method) const {
    return countSteps([&](const Derivation &each) { return &each.method == &method; });
  }
  size_t timesUsed(kernel::Rule rule) const {
    return countSteps([&](const Derivation &each) { return each.step.rule == rule; });
  }
  /// Whether the SCC is a part of the one that the stage was given, and no finer view of it.
  bool isAsGiven() const {
    return countSteps([](const Derivation &each) { return !each.method.onlyRemovesCalls; }) == 0;
  }
};

inline bool hasMeasureHint(const core::Function *function) {
  return static_cast<bool>(function->hints.measure);
}

namespace methods {
extern const Method descent, sizeChange;                  // Structural.cpp
extern const Method hintedRelation, hintedMeasure;        // MeasureHint.cpp
extern const Method prune;                                // Prune.cpp
extern const Method sharedRanking, smallRanking, ranking; // Ranking.cpp
extern const Method partialRanking, phases;               // Ranking.cpp
extern const Method hopelessCall;                         // HopelessCall.cpp
extern const Method callingContexts, wideCallingContexts; // CallingContexts.cpp
extern const Method deeperCallingContexts;                // CallingContexts.cpp
extern const Method caseSplit;                            // CaseSplit.cpp
} // namespace methods

} // namespace termcheck::search
