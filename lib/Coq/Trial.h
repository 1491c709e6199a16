// Has Coq try a file before it is written. `coqtop` goes on after an error, and a lemma that fails
// is admitted for the rest of that run, so one run finds all the pieces that fail on their own.
#pragma once

#include "Document.h"

namespace termcheck::coq {

/// The keys of the pieces that Coq refuses. Throws NoCoq.
std::vector<std::string> refusedPieces(const Document &document, llvm::StringRef coqtop);

} // namespace termcheck::coq
