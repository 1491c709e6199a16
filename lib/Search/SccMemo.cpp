#include "SccMemo.h"

#include "CacheKey.h"

#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

using core::Function;

static FactPolicy policyOf(const Stage &stage) { return {stage.domain, stage.unfoldsCallees}; }

/// The search is deterministic, so it takes the same course if it starts from the same problem and
/// is given the same facts each time that it asks.
bool SccMemo::wouldRepeat(const SccRecord &earlier, const SccRecord &wanted) {
  auto hasSameFeatures = [&](const Function *node) {
    return measureCandidates(context.subject, *node, *earlier.stage->domain,
                             limits.maxSharedFeatures) ==
           measureCandidates(context.subject, *node, *wanted.stage->domain,
                             limits.maxSharedFeatures);
  };
  auto getsSameFacts = [&](const auto &fetched) {
    return policyOf(*wanted.stage).factsAbout(*fetched.first, context) == fetched.second;
  };
  return earlier.stage->methods == wanted.stage->methods && earlier.scc == wanted.scc &&
         earlier.invariants == wanted.invariants &&
         llvm::all_of(wanted.scc.nodes, hasSameFeatures) &&
         llvm::all_of(earlier.result.consulted, getsSameFacts);
}

SccResult SccMemo::search(const kernel::Scc &scc, const Claims &invariants, const Stage &stage) {
  SccRecord wanted{&stage, scc, {}, {}};
  for (const Function *node : scc.nodes)
    if (auto own = invariants.find(node); own != invariants.end())
      wanted.invariants.insert(*own);

  CacheKey key(context, scc.nodes, "scc");
  std::vector<SccRecord> ofOtherFiles = key.recallSearches();
  std::vector<const SccRecord *> known;
  for (const SccRecord &record : ofOtherFiles)
    known.push_back(&record);
  {
    std::lock_guard lock(mutex);
    for (auto [entry, end] = records.equal_range(scc.nodes[0]); entry != end; ++entry)
      known.push_back(&entry->second);
  }
  for (const SccRecord *earlier : known)
    if (wouldRepeat(*earlier, wanted)) {
      context.tracer.recalled();
      return earlier->result;
    }

  Workbench bench(context, limits.sccWork, policyOf(stage),
                  limits.sccWorkPerEdge * scc.edges.size());
  wanted.result = searchScc(bench, scc, wanted.invariants, stage);
  key.keep(wanted);
  std::lock_guard lock(mutex);
  return records.emplace(scc.nodes[0], std::move(wanted))->second.result;
}

} // namespace termcheck::search
