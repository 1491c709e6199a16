// The search for proofs. It is not trusted: whatever it finds goes to the kernel, so a bug here can
// lose a proof but cannot make a wrong verdict.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Search/Recall.h"

namespace termcheck::search {

/// Why a function is not certified, in the user's terms.
struct Failure {
  std::string reason;
  SourceRange call = {}; ///< In the definition's own text.
  std::vector<Note> notes = {};
  std::optional<Note> breach = {}; ///< The condition that failed, with values that break it.
  kernel::Functions cycle = {};
  std::optional<std::string> witness = {};
  std::optional<Note> suggestion = {}; ///< A `requires` under which it is proved.
  bool explainsLoop = false;           ///< The reason is worth giving beside a witness.
};

struct Goal {
  const core::Function *function;
  /// Whether a failure will be reported, and so needs a witness or an offending call.
  bool isReported = false;
};

/// Recursive functions, each with why it ends.
using Reasons = std::vector<std::pair<const core::Function *, std::string>>;

struct SearchOptions {
  double effort = 1;
  /// Keep the proofs, without the facts and invariants that they can do without. It takes time.
  bool keepsProofs = false;
  Recall *recall = nullptr; ///< Shared by the files of a run, which have the same effort.
  bool seeksLoops = true;
};

class Pursuit;

class Prover {
public:
  Prover(const abstraction::Subject &subject, kernel::Kernel &kernel, SearchOptions options);
  ~Prover();
  Prover(const Prover &) = delete;
  Prover &operator=(const Prover &) = delete;

  /// Works on one component of the call graph, after all of its dependencies. Different components
  /// may be worked on at once. The goals are among its members. When `isHurried`, it may give false
  /// rather than start on costly methods; asking again without hurry goes on from there.
  bool prove(unsigned component, llvm::ArrayRef<Goal> goals, bool isHurried = false);

  // None of these may be called while a component is being worked on.
  const Failure *failureOf(const core::Function *goal) const { return failures[goal->id].get(); }
  const Reasons &reasonsFor(unsigned component) const;
  /// In an order in which a new kernel accepts them.
  std::vector<kernel::Proof> proofsOf(unsigned component) const;

  struct Shared;

private:
  void proveByStructure(const abstraction::Component &component);

  std::unique_ptr<Shared> shared;
  std::vector<std::unique_ptr<Failure>> failures;
  std::vector<std::unique_ptr<Pursuit>> postponed; ///< By component.
};

} // namespace termcheck::search
