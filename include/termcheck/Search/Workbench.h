// What all the searches over one program share, and what each piece of work has to itself.
#pragma once

#include "termcheck/Search/FactBase.h"
#include "termcheck/Search/SearchCache.h"
#include "termcheck/Search/Tracer.h"

namespace termcheck::search {

struct SearchOptions {
  double effort = 1;
  /// Drop from each proof the facts and invariants that it can do without. It takes time.
  bool trimsProofs = false;
  bool seeksLoops = true;
  SearchCache *cache = nullptr; ///< Shared by the files of a run, which have the same effort.
  Tracer *tracer = nullptr;     ///< For work on one thread.
};

class OrderSearch;
class SccMemo;

/// Safe to use from several threads.
class SearchContext {
public:
  SearchContext(const Subject &checked, kernel::Kernel &checker, SearchOptions given);
  ~SearchContext();
  SearchContext(const SearchContext &) = delete;
  SearchContext &operator=(const SearchContext &) = delete;

  /// Whether `count` is within `limit`. The tracer is told if it is not.
  bool allows(size_t count, const Limit &limit) const;
  /// A budget, scaled by the effort.
  uint64_t scaled(uint64_t units) const;
  /// A bound that a higher effort raises, and a lower one leaves alone.
  Limit raised(const Limit &limit) const {
    return {limit.name, std::max(limit.value, scaled(limit.value))};
  }
  /// Whether the body of `function` is small enough for the costly domains, and for unfolding.
  bool hasSmallBody(const core::Function &function) const;
  /// Has the kernel check a proof, and record what it shows. Throws Rejected.
  void submit(const kernel::Proof &proof, kernel::Kernel::Listener *listener = nullptr);

  const Subject &subject;
  kernel::Kernel &kernel;
  const SearchOptions options;
  Tracer &tracer;
  FactBase facts{*this};
  const std::unique_ptr<SccMemo> sccs;
  const std::unique_ptr<OrderSearch> orders;
};

/// Which facts the questions on a workbench may assume.
struct FactPolicy {
  const Domain *domain = nullptr; ///< Null for none.
  bool unfoldsCallees = false;
  std::function<bool(const core::Function &)> excludes = {};
  bool assumesTotality = true; ///< Otherwise no hint means anything, as in a proof of divergence.

  std::vector<Clause> factsAbout(const core::Function &function, SearchContext &context) const;
};

/// An abstraction with a solver and a budget of its own. When a question first depends on the
/// result of a function, the workbench fetches the facts about it; so only facts that are asked for
/// are ever inferred, and it does not matter in which order things are read and asked.
class Workbench {
public:
  /// The budget is that of `limit` and `extraWork`.
  Workbench(SearchContext &shared, const Limit &limit, FactPolicy wanted, uint64_t extraWork = 0);
  ~Workbench();
  Workbench(const Workbench &) = delete;
  Workbench &operator=(const Workbench &) = delete;

  using Consulted = std::vector<std::pair<const core::Function *, std::vector<Clause>>>;
  /// Each function that facts were fetched about, in order, even if there were none. Together with
  /// the questions, this is all that the answers have depended on.
  const Consulted &consulted() const { return fetched; }
  uint64_t workDone() const { return budget.value - session.budget.remaining(); }
  /// Those facts, as a proof must list them.
  static Claims factsIn(const Consulted &consulted);

  SearchContext &context;
  logic::Session session;
  Abstraction abstraction;

private:
  llvm::ArrayRef<Clause> fetch(const core::Function &function);

  Limit budget;
  FactPolicy policy;
  Consulted fetched;
  llvm::SmallDenseMap<const core::Function *, unsigned> positions;
};

} // namespace termcheck::search
