// A program from text, with a search context on it.
#pragma once

#include "Prepared.h"

#include "termcheck/Search/SccSearch.h"

namespace termcheck::search {

struct Searching : Prepared {
  using Prepared::Prepared;

  /// Notes whose facts are inferred.
  struct Inferences : Tracer {
    void begin(Activity activity, llvm::StringRef,
               llvm::ArrayRef<const core::Function *> functions) override {
      if (activity == Activity::Facts)
        names.push_back(functions.front()->name);
    }
    std::vector<std::string> names;
  } inferences;
  SearchContext context{subject, kernel, {.tracer = &inferences}};

  /// One stage on the last SCC that `f` leads to.
  SccResult search(llvm::StringRef stageName) {
    const Stage &stage = stageNamed(stageName);
    Workbench bench(context, limits.structureWork, {stage.domain});
    kernel::Scope scope = kernel::scopeOf(bench.abstraction, (*this)["f"]);
    return searchScc(bench, scope.sccs.at(scope.sccs.size() - 1), {}, stage);
  }
};

} // namespace termcheck::search
