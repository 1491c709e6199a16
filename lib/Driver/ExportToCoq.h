// Adds the file for Coq to the result of a check.
#pragma once

#include "termcheck/Driver/Driver.h"

namespace termcheck {

/// `result` must hold the verdicts on the `selected` definitions of `source`. It gets a note for
/// each of them that is left out, or that is proved but of which Coq has less.
void exportToCoq(const std::shared_ptr<const SourceFile> &source, llvm::ArrayRef<unsigned> selected,
                 const Options &options, FileResult &result);

} // namespace termcheck
