// Recognises the same imported code in the programs of different files.
#pragma once

#include "Cycles/CycleSearch.h"

#include "termcheck/Search/Recall.h"

namespace termcheck::search {

/// Some functions with all that they call, and one question about them. Where two programs give
/// equal keys, their functions and types correspond by position.
class Imprint {
public:
  /// Recalls and keeps nothing without a `recall`, or if the file's own code is among the
  /// functions.
  Imprint(Recall *recall, const Subject &subject, const kernel::Functions &roots,
          std::string question);

  std::optional<Claims> recallFacts() const;
  void keep(const Claims &facts) const;
  std::optional<CycleResult> recallCycle(const Claims &invariants) const;
  void keep(const Claims &invariants, const CycleResult &result) const;

  /// Those of another program serve only as names: that program may be gone.
  struct Parts {
    kernel::Functions functions;
    std::vector<const core::Type *> types;
  };

private:
  Recall::Store *store = nullptr;
  std::string key;
  Parts parts;
};

} // namespace termcheck::search
