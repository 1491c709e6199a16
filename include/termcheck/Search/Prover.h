// The search for proofs. It is not trusted: whatever it finds goes to the kernel, so a bug here can
// lose a proof but cannot make a wrong verdict. It deals in plain data, and has no words for users.
//
// To prove a function total is to rule out an endless run in each strongly connected component
// (SCC) of the calls that it leads to. As in the dependency pair framework (Giesl, Thiemann and
// Schneider-Kamp, 2004), a *method* takes an SCC and proposes a step that leaves smaller or simpler
// ones. A *stage* is a list of methods with the knowledge that they may use, and an SCC that one
// stage cannot finish goes on to the next. Take
//
//     sort list@(x : xs) = sort (filter (< x) xs) ++ x : sort (filter (>= x) xs)
//
//  1. The stage `structure` finds no argument that is a part of the one before.
//  2. The stage `measures` looks for a linear measure, and tries `|list|`. The solver refutes it,
//     since nothing is known of `filter`'s result.
//  3. The stage `sizes` asks the same question. It depends on that result, so the facts about
//     `filter` are now inferred: `|result| ≤ |argument|`. With that, `|list|` falls on both calls.
//  4. The kernel checks the fact, and then the step.
//
// The words:
//     component    mutually recursive functions, as the call graph has them; an SCC starts as
//                  one, and loses calls with each step
//     procedure    a function that is reasoned about on its own; the others are unfolded
//     fact         what holds of a function's arguments and result whenever it returns
//     invariant    what holds of a function's arguments in every call that a goal leads to
//     hint         the user's `decreases`, `requires` or `ensures`, which is proved too
//     obligation   what a proof needs besides no endless run, such as a callee's `requires`
//     workbench    a solver and a budget for one piece of work
//
// Where to read on:
//     Strategy.h               the stages, and where loops are looked for between them
//     Candidates.h             the numbers that measures and facts are made of
//     Ranking/Synthesis.h      how a measure is found
//     FactBase.h               when a fact is inferred; Claims/Inference.h, how
//     Induction/OrderSearch.h  measures made of terms; TheoremProver.h, lemmas
//     Loops/Loops.h            how a run that never ends is found
//     SearchLimits.h           the budgets and bounds
#pragma once

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

struct Goal {
  const core::Function *function;
  /// Whether a failure will be reported, and so is worth a thorough search for a loop.
  bool isReported = false;
};

/// How far the search got with a goal that it did not prove.
struct Failure {
  kernel::Scope scope;
  /// The smallest set of calls that no stage could rule out. Without one, a hint or another
  /// obligation failed.
  std::optional<kernel::Scc> stuck;
  std::optional<kernel::LoopProof> loop; ///< The kernel has accepted it.
  bool ranOutOfBudget = false;
  const core::Term *unproved = nullptr; ///< The claim of a hint, for which no theorem was found.
};

/// Values for the variables of `statement` on which a run shows it to be false, if any are found.
std::optional<core::Values> findCounterexample(const Subject &subject, const core::Term *statement);

/// Is told what becomes of the goals in one component of the call graph.
class Observer {
public:
  virtual ~Observer() = default;
  /// Gives the listener for a proof that the kernel is about to check.
  virtual kernel::Kernel::Listener &checking() = 0;
  virtual void accepted(kernel::Proof proof) = 0;
  virtual void failed(const Goal &goal, const Failure &failure) = 0;
  /// The goal is the proof of a lemma. It ends, but the lemma is not shown to be true.
  virtual void notProved(const Goal &goal, bool ranOutOfBudget) = 0;
  virtual void stopped(const Goal &goal, const Exhausted &limit) = 0;
  /// The search proposed a proof that the kernel did not accept.
  virtual void stopped(const Goal &goal, const kernel::Rejected &rejection) = 0;
};

class FailureHistory;

class Prover {
public:
  explicit Prover(SearchContext &shared);
  ~Prover();
  Prover(const Prover &) = delete;
  Prover &operator=(const Prover &) = delete;

  /// Works on one component of the call graph, after all of its dependencies. Different components
  /// may be worked on at once. The goals are among its members. When `isHurried`, it may give false
  /// rather than start on costly stages; asking again without hurry goes on from there.
  bool prove(unsigned component, llvm::ArrayRef<Goal> goals, Observer &observer,
             bool isHurried = false);

private:
  struct Progress;
  void proveByStructure(const abstraction::Component &component, Observer &observer);

  SearchContext &context;
  std::unique_ptr<FailureHistory> history;
  std::vector<std::unique_ptr<Progress>> postponed; ///< By component.
};

} // namespace termcheck::search
