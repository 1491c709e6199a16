// The search for one step whose measure is made of terms: the user's, or else one that is proposed
// from sample runs (Orders.h), first for any arguments and then under assertions.
#pragma once

#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

/// Statements that the kernel has accepted, with their proofs in that order.
struct Proved {
  core::TermList statements;
  std::vector<kernel::InductionProof> proofs;
};

struct OrderResult {
  std::optional<kernel::Step> step;
  Proved proved = {};
  const core::Term *unproved = nullptr; ///< What a `decreases` hint claims, if that is what failed.
};

/// Remembers its answers, since each caller of a function that is not proved asks again. Safe to
/// use from several threads.
class OrderSearch {
public:
  explicit OrderSearch(SearchContext &shared) : context(shared) {}

  /// For an SCC in the `scope` of `roots`. With `onlyHinted`, no measure of our own is tried.
  OrderResult search(Abstraction &abstraction, const kernel::Scc &scc,
                     const kernel::Functions &roots, const kernel::Scope &scope, bool onlyHinted);

private:
  struct Request {
    kernel::Scc scc;
    enum Kind : uint8_t { Hinted, ForAnyArguments, UnderAssertions } kind;
    std::optional<unsigned> lastLemma;
    /// Under assertions: the nodes that have none, and then all that call a node.
    kernel::Functions open = {}, callers = {};
    bool operator==(const Request &) const = default;
  };
  class Attempt;

  SearchContext &context;
  std::mutex mutex;
  std::vector<std::pair<Request, OrderResult>> answers;
};

} // namespace termcheck::search
