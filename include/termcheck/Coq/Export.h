// Writes a program as Coq functions, each with its proof of termination and its equation.
//
// Nothing here is trusted, since Coq checks the result. The steps are:
//  1. FirstOrder.h copies the program so that each function value left is a total Coq function.
//  2. The search proves that copy, and Evidence.h cuts its proofs down to what is needed.
//  3. Writer.h states each cycle of functions, and Lemmas.h restates its proof for the tactics in
//     Support/. What is not proved is defined on its domain.
//  4. Trial.h has Coq try the file. What Coq refuses is set aside, and the file is written again.
#pragma once

#include "termcheck/Certificate/Recheck.h"

namespace termcheck::coq {

struct ExportedDefinition {
  std::string name = {}; ///< Empty if it is left out.
  bool isOnDomain = false;
  std::string gap = {}; ///< Why it is left out or on its domain, or why a theorem is missing.
};

struct Exported {
  std::string text;
  std::vector<ExportedDefinition> definitions; ///< One for each that was selected.
};

struct ExportRequest {
  /// Gives the program afresh, not yet specialised.
  llvm::function_ref<std::unique_ptr<core::Program>()> load;
  /// Searches for the proofs of all the definitions.
  llvm::function_ref<ProofsByComponent(const abstraction::Subject &)> prove;
  llvm::ArrayRef<unsigned> selected;
  llvm::StringRef coqtop; ///< The program that tries the file. If this is empty, it is not tried.
};

/// `coqtop` could not be run, or does not accept the lemmas that every file starts with.
struct NoCoq : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Exported exportProgram(const ExportRequest &request);

/// Whether `text` starts as an exported file does.
bool isExported(llvm::StringRef text);

} // namespace termcheck::coq
