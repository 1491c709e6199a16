#include "termcheck/Search/Strategy.h"

#include "Methods/Method.h"

#include "termcheck/Basic/Assert.h"

namespace termcheck::search {

const SearchLimits limits;

using namespace methods;
using Methods = std::vector<const Method *>;

static Methods operator+(Methods first, const Methods &then) {
  llvm::append_range(first, then);
  return first;
}

// Up to `facts`, the linear stages prove nothing that `invariants` would not, but each is quicker
// than the next: `structure` needs no solver, `measures` no facts, `sizes` only the simplest, and
// `facts` no invariants. Each later stage proves something that no other does.
llvm::ArrayRef<Stage> strategy() {
  using enum Stage::Before;
  static const Methods structural{&descent, &sizeChange};
  static const Methods quick =
      structural + Methods{&hintedRelation, &prune, &hintedMeasure, &sharedRanking};
  static const Methods full = quick + Methods{&ranking, &hopelessCall, &callingContexts};
  static const Stage stages[] = {
      {"structure", Nothing, structural},
      {"measures", Nothing, quick + Methods{&smallRanking}, &domains::hints},
      {"sizes", QuickLoopSearch, quick + Methods{&smallRanking}, &domains::sizes},
      {"hints", Nothing, {}, &domains::sizes, false, false, Stage::Theorems::ForHints},
      {"facts", Nothing, full, &domains::basic},
      {"invariants", Nothing, full, &domains::basic, true, /*unfoldsCallees=*/true},
      // In a program that keeps a list of visited values, the count of unvisited ones falls only in
      // the case where a call meets a new one: hence `partialRanking`.
      {"occurrences", ThoroughLoopSearch,
       quick + Methods{&ranking, &partialRanking, &hopelessCall, &callingContexts},
       &domains::occurrences, true},
      {"elements", Nothing, full, &domains::elements, true},
      {"constructors", Nothing, full, &domains::constructors, true},
      {"parity", Nothing, full, &domains::parity, true},
      {"cases", Nothing,
       quick + Methods{&ranking, &hopelessCall, &wideCallingContexts, &partialRanking, &phases,
                       &caseSplit, &deeperCallingContexts},
       &domains::guards, true},
      {"terms", Nothing, {}, &domains::basic, false, false, Stage::Theorems::ForAll},
  };
  return stages;
}

const Stage &stageNamed(llvm::StringRef name) {
  const Stage *found =
      llvm::find_if(strategy(), [&](const Stage &stage) { return stage.name == name; });
  assertThat(found != strategy().end(), "a stage has that name");
  return *found;
}

} // namespace termcheck::search
