// From a specialised program to the results for some of its definitions.
#pragma once

#include "termcheck/Abstraction/Subject.h"
#include "termcheck/Driver/Driver.h"
#include "termcheck/Search/SearchCache.h"

namespace termcheck {

/// Adds the `selected` definitions to `result`, with an error for each that fails. Gives false if
/// the time limit cut the search short.
bool checkDefinitions(const abstraction::Subject &subject, llvm::ArrayRef<unsigned> selected,
                      const Options &options, search::SearchCache *cache, FileResult &result);

} // namespace termcheck
