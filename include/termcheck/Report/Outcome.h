// What results add up to: which verdicts pass, a file's answer, and the program's exit status.
#pragma once

#include "termcheck/Report/Result.h"

#include "llvm/ADT/ArrayRef.h"

namespace termcheck {

/// In rising order of precedence, when files disagree.
enum class Answer { Yes, Maybe, No, Error };

/// In rising order of precedence, and numbered as the program exits.
enum class ExitStatus { Passed, Failed, BadInput, InternalError };

llvm::StringRef spelling(Verdict verdict);
llvm::StringRef spelling(Answer answer);
llvm::StringRef spelling(Severity severity);

inline bool isFailure(Verdict verdict) {
  return verdict == Verdict::Diverges || verdict == Verdict::Unknown;
}

Answer answerFor(const FileResult &file);
ExitStatus exitStatusFor(llvm::ArrayRef<FileResult> files);

/// "4 definitions: 3 terminate, 1 conditional"
std::string summarize(llvm::ArrayRef<FileResult> files);

/// Where definitions fail because another does, or all for one cause, leaves one error, with a note
/// that lists the rest. Each keeps its verdict.
void groupByCause(FileResult &file);

/// Turns warnings into errors, and adds an error for each definition that is `conditional`,
/// `partial` or `assumed`, or rests on an assumption. Verdicts and answers stay as they are.
void applyStrictness(FileResult &file);

/// Makes the file's answer one for a category of the Termination Competition. Where the verdicts do
/// not settle that, it adds an error, and the answer is MAYBE.
void applyCategory(FileResult &file, llvm::StringRef category);

/// Records that the certificate for `file` was rejected, so that no report shows it as passing.
void addRejection(FileResult &file, llvm::StringRef reason, SourceRange place = {});

} // namespace termcheck
