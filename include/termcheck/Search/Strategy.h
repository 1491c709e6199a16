// The order in which the search tries things, cheapest first. Strategy.cpp has the list.
#pragma once

#include "termcheck/Search/Domain.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <vector>

namespace termcheck::search {

struct Method;

struct Stage {
  const char *name;

  /// What comes first, once a goal has got this far. A loop ends the search for a proof.
  enum class Before : uint8_t {
    Nothing,
    QuickLoopSearch,
    /// And then, under a time limit, waiting until the easy goals are done.
    ThoroughLoopSearch,
  } before = Before::Nothing;

  /// Tried in order on each SCC, from the first again after every step.
  std::vector<const Method *> methods;
  /// The features of measures, and the facts about results. Null if the stage uses no solver.
  const Domain *domain = nullptr;
  bool infersInvariants = false; ///< In the same domain.
  bool unfoldsCallees = false;   ///< A call whose result matters is known by its body too.

  /// In place of methods: theorems about terms, for the user's hints or for any measure.
  enum class Theorems : uint8_t { None, ForHints, ForAll } theorems = Theorems::None;

  bool hasExtendedDomain() const { return domain && domain->isExtension(); }
};

llvm::ArrayRef<Stage> strategy();
const Stage &stageNamed(llvm::StringRef name);

} // namespace termcheck::search
