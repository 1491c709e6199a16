#include "Trim.h"

namespace termcheck::search {

namespace {

/// Drops ever shorter runs of clauses, the later and more intricate ones first.
void trimClaims(Claims &claims, llvm::function_ref<bool()> stillHolds) {
  std::vector<std::pair<const core::Function *, Clause>> kept;
  for (const auto &[function, clauses] : claims)
    for (const Clause &clause : clauses)
      kept.emplace_back(function, clause);
  auto install = [&](size_t gapStart, size_t gapEnd) {
    claims.clear();
    for (size_t i = 0; i < kept.size(); ++i)
      if (i < gapStart || i >= gapEnd)
        claims[kept[i].first].push_back(kept[i].second);
  };
  for (size_t run = kept.size(); run > 0; run = run > 1 ? (run + 1) / 2 : 0)
    for (size_t end = kept.size(), start = 0; end > 0; end = start) {
      start = end - std::min(run, end);
      install(start, end);
      if (stillHolds())
        kept.erase(kept.begin() + static_cast<ptrdiff_t>(start),
                   kept.begin() + static_cast<ptrdiff_t>(end));
    }
  install(0, 0);
}

template <typename ProofKind>
void trimProof(SearchContext &context, ProofKind &proof, Claims &invariants, Claims &facts) {
  logic::Session session(context.scaled(limits.trimWork.value));
  auto stillHolds = [&] {
    try {
      context.kernel.check(proof, session);
      return true;
    } catch (const kernel::Rejected &) {
      return false;
    } catch (const Exhausted &) {
      return false;
    }
  };
  // A claim may have been needed only by one that went after it.
  for (int round = 0; round < 2; ++round) {
    trimClaims(invariants, stillHolds);
    trimClaims(facts, stillHolds);
  }
}

} // namespace

void trim(SearchContext &context, kernel::TotalityProof &proof) {
  trimProof(context, proof, proof.invariants, proof.facts);
}

void trim(SearchContext &context, kernel::LoopProof &proof) {
  if (proof.recurrentSet)
    trimProof(context, proof, proof.recurrentSet->invariants, proof.recurrentSet->facts);
}

} // namespace termcheck::search
