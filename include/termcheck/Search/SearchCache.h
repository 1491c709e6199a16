// What the search has found about imported code and the prelude, kept for the other files of a run.
// The search is deterministic, so the cache changes nothing but the time; and what comes from it
// goes to the kernel like anything else.
#pragma once

#include <memory>

namespace termcheck::search {

/// Safe to use from several threads. The files that were imported must outlive it.
class SearchCache {
public:
  SearchCache();
  ~SearchCache();
  SearchCache(const SearchCache &) = delete;
  SearchCache &operator=(const SearchCache &) = delete;

  struct Store;
  const std::unique_ptr<Store> store;
};

} // namespace termcheck::search
