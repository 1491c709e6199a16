#include "Journal.h"

#include "termcheck/Explain/Terms.h"

namespace termcheck {

void Journal::Writer::accepted(kernel::Proof proof) {
  Entry &entry = journal.entries[component];
  llvm::append_range(entry.reasons, reasons.value().reasons);
  if (const auto *induction = std::get_if<kernel::InductionProof>(&proof);
      induction && induction->about->lemma)
    for (const kernel::Theorem &theorem : induction->theorems)
      entry.inductions[theorem.statement] = explain::describeInduction(theorem, *induction->about);
  if (journal.keepsProofs)
    entry.proofs.push_back(std::move(proof));
}

void Journal::Writer::keep(const search::Goal &goal, blame::Report report) {
  journal.entries[component].reports.insert_or_assign(goal.function, std::move(report));
}

void Journal::Writer::failed(const search::Goal &goal, const search::Failure &failure) {
  if (!goal.isReported)
    return;
  // The kernel has accepted the loop, so the verdict needs its witness even if time runs out now.
  if (failure.loop) {
    DeadlineScope unhurried(std::nullopt);
    keep(goal, blame::describeLoop(journal.context.subject, *failure.loop));
  }
  keep(goal, blame::explainFailure(journal.context, *goal.function, failure));
}

void Journal::Writer::notProved(const search::Goal &goal, bool ranOutOfBudget) {
  keep(goal, blame::explainLemma(journal.context, *goal.function, ranOutOfBudget));
}

void Journal::Writer::stopped(const search::Goal &goal, const Exhausted &limit) {
  if (!journal.reportOn(goal.function))
    keep(goal, {limit.what()});
}

void Journal::Writer::stopped(const search::Goal &goal, const kernel::Rejected &rejection) {
  keep(goal, {std::string("the kernel did not confirm the proof: ") + rejection.what()});
}

const blame::Report *Journal::reportOn(const core::Function *goal) const {
  const auto &reports = entries[context.subject.graph[goal].component].reports;
  auto found = reports.find(goal);
  return found == reports.end() ? nullptr : &found->second;
}

std::string Journal::inductionFor(const core::Function *proof) const {
  const auto &inductions = entries[context.subject.graph[proof].component].inductions;
  auto found = inductions.find(context.kernel.theoremOf(*proof->lemma));
  return found == inductions.end() ? "" : found->second;
}

ProofsByComponent Journal::proofs() const {
  ProofsByComponent all(entries.size());
  for (unsigned component = 0; component < all.size(); ++component) {
    llvm::append_range(all[component], context.facts.proofsOf(component));
    llvm::append_range(all[component], entries[component].proofs);
  }
  return all;
}

} // namespace termcheck
