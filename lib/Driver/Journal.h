// Takes down what the search finds about one program: proofs, reasons, and reports of failures.
#pragma once

#include "termcheck/Blame/Blame.h"
#include "termcheck/Certificate/Recheck.h"
#include "termcheck/Explain/Reasons.h"

namespace termcheck {

class Journal {
public:
  Journal(search::SearchContext &shared, bool wantsProofs)
      : context(shared), keepsProofs(wantsProofs),
        entries(shared.subject.graph.components().size()) {}

  /// Observes the work on one component. Those of different components may be used at once.
  class Writer : public search::Observer {
  public:
    Writer(Journal &owner, unsigned index) : journal(owner), component(index) {}

    kernel::Kernel::Listener &checking() override { return reasons.emplace(); }
    void accepted(kernel::Proof proof) override;
    void failed(const search::Goal &goal, const search::Failure &failure) override;
    void notProved(const search::Goal &goal, bool ranOutOfBudget) override;
    void stopped(const search::Goal &goal, const Exhausted &limit) override;
    void stopped(const search::Goal &goal, const kernel::Rejected &rejection) override;

  private:
    void keep(const search::Goal &goal, blame::Report report);

    Journal &journal;
    unsigned component;
    std::optional<explain::ReasonWriter> reasons;
  };

  // None of these may be asked about a component that another thread is working on.
  const explain::Reasons &reasonsFor(unsigned component) const {
    return entries[component].reasons;
  }
  /// How the lemma with this proof was proved: "by induction on xs", or nothing.
  std::string inductionFor(const core::Function *proof) const;
  /// Null if the goal is proved, or has failed and is not reported.
  const blame::Report *reportOn(const core::Function *goal) const;
  /// In an order in which a new kernel accepts them.
  ProofsByComponent proofs() const;

private:
  struct Entry {
    explain::Reasons reasons;
    std::vector<kernel::Proof> proofs;
    std::map<const core::Function *, blame::Report> reports;
    std::map<const core::Term *, std::string> inductions;
  };

  search::SearchContext &context;
  bool keepsProofs;
  std::vector<Entry> entries; ///< By component.
};

} // namespace termcheck
