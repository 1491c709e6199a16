// The library's entry points: check files, evaluate an expression, verify a certificate.
// None of them throws or prints.
#pragma once

#include "termcheck/Report/Result.h"

#include "llvm/ADT/ArrayRef.h"

#include <functional>

namespace termcheck {

enum class Language { ByExtension, Fl, Smt2, Ari, Itrs, Haskell };
enum class DumpStage { None, Types, Core, Specialized, Clauses };

struct Options {
  Language language = Language::ByExtension;
  std::vector<std::string> includeFolders;
  std::vector<std::string> only; ///< Empty for every definition.
  double effort = 1;
  std::optional<double> timeoutSeconds; ///< For each file.
  unsigned jobs = 1;
  /// Without this no verdict is `diverges`, and every method of proof is tried on a function that
  /// loops. The soundness hunt turns it off, so that a loop found early cannot hide a wrong proof.
  bool seeksLoops = true;
  DumpStage dump = DumpStage::None;
  bool wantExplanations = false;
  bool wantCallGraph = false;
  bool wantSmtScripts = false;
  bool wantCertificate = false;
  /// Told of the file and the definition that work turns to. It may be called from any thread.
  std::function<void(llvm::StringRef path, llvm::StringRef definition)> onProgress;
  /// Given each line of an account of the search, which then runs on one thread.
  std::function<void(llvm::StringRef line)> onTrace;
  bool readsGoals = false;     ///< Each `prove` of a TIP file is a lemma.
  bool wantReferences = false; ///< For an editor.
  bool wantCoq = false;
  /// The `coqtop` that tries the file for Coq first. If this is empty, the file is not tried.
  std::string coqtop = {};
};

/// One result for each of `files`, in order. "-" is standard input.
std::vector<FileResult> checkFiles(llvm::ArrayRef<std::string> files, const Options &options);

/// Checks one file that is already in memory.
FileResult checkSource(const std::shared_ptr<const SourceFile> &source, const Options &options);

struct EvaluationResult {
  enum class Outcome { Value, OutOfFuel, TimedOut, RuntimeError, BadInput };
  Outcome outcome = Outcome::BadInput;
  std::string text; ///< The value, or what stopped the run.
  FileResult file;  ///< Holds the diagnostics.
};

EvaluationResult evaluateExpression(const std::string &path, const std::string &expression,
                                    uint64_t fuel, const Options &options);

struct VerificationResult {
  bool isAccepted = false;
  std::string rejection;       ///< Why not, where the input was good.
  SourceRange rejectedAt = {}; ///< The definition whose proof fails, if that is known.
  /// The verdicts that the certificate establishes. A file that is no certificate is bad input.
  FileResult file;
};

VerificationResult verifyCertificate(const std::string &path, const std::string &certificatePath,
                                     const Options &options);

/// The same, for a program and a certificate that are already in memory.
VerificationResult verifySource(const std::shared_ptr<const SourceFile> &source,
                                llvm::StringRef certificate, const Options &options);

} // namespace termcheck
