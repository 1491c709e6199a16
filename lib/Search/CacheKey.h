// Recognises the same imported code in the programs of different files.
#pragma once

#include "SccMemo.h"

namespace termcheck::search {

struct CachedFacts {
  Claims claims;
  bool ranOutOfBudget;
  uint64_t work;
};

/// Some functions with all that they call, and one question about them. Where two programs give
/// equal keys, their functions and types correspond by position.
class CacheKey {
public:
  /// Recalls and keeps nothing if there is no cache, or if the file's own code is among the
  /// functions.
  CacheKey(const SearchContext &context, const kernel::Functions &roots, std::string question);

  std::optional<CachedFacts> recallFacts() const;
  void keep(const CachedFacts &facts) const;
  std::vector<SccRecord> recallSearches() const;
  void keep(const SccRecord &record) const;

  /// Those of another program serve only as names: that program may be gone.
  struct Parts {
    kernel::Functions functions;
    std::vector<const core::Type *> types;
  };

private:
  SearchCache::Store *store = nullptr;
  std::string key;
  Parts parts;
};

} // namespace termcheck::search
