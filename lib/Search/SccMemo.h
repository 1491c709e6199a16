// Many goals meet the same SCC, and a stage often knows nothing more of an SCC than the one before
// did. So each search is recorded with all that it depended on, and is not done again.
#pragma once

#include "termcheck/Search/SccSearch.h"

namespace termcheck::search {

struct SccRecord {
  const Stage *stage;
  kernel::Scc scc;
  Claims invariants; ///< Of its nodes.
  SccResult result;
};

/// Safe to use from several threads.
class SccMemo {
public:
  explicit SccMemo(SearchContext &owner) : context(owner) {}

  /// What `searchScc` gives on a new workbench.
  SccResult search(const kernel::Scc &scc, const Claims &invariants, const Stage &stage);

private:
  bool wouldRepeat(const SccRecord &earlier, const SccRecord &wanted);

  SearchContext &context;
  std::mutex mutex;
  /// By the first node.
  std::multimap<const core::Function *, SccRecord> records;
};

} // namespace termcheck::search
