#include "termcheck/Report/Outcome.h"

#include "termcheck/Basic/Wording.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

#include <algorithm>
#include <map>

using llvm::ArrayRef;
using llvm::StringRef;

namespace termcheck {
namespace {

constexpr const char *rejectionRule = "certificate";
constexpr const char *categoryRule = "category";

bool hasRule(const FileResult &file, StringRef rule) {
  return llvm::any_of(file.diagnostics,
                      [&](const Diagnostic &diagnostic) { return diagnostic.rule == rule; });
}

/// Why `answer`, which is for the file's own semantics, is none for `category`; or nothing.
std::string whyNotFor(StringRef category, const FileResult &file, Answer answer) {
  bool hasIntegers = file.rewriting && file.rewriting->hasIntegers;
  bool isFull = category == "TRS_Standard" || category == "SRS_Standard";
  if (file.rewriting && file.rewriting->hasFreeVariables && answer == Answer::Yes)
    return "a rule has a variable only on the right, which may stand for a term that loops";
  if (file.rewriting && category == (hasIntegers ? "Integer_TRS_Innermost" : "TRS_Innermost"))
    return "";
  if (!file.rewriting || hasIntegers || (!isFull && category != "TRS_Outermost"))
    return "termcheck does not decide that category for this kind of file";
  if (answer == Answer::Yes && !file.rewriting->isOrthogonal)
    return "the system ends innermost, but may loop under another strategy: its rules may overlap";
  // An innermost loop is a loop of full rewriting, but an outermost step may discard it.
  if (answer == Answer::No && !isFull)
    return "the system loops innermost, but may end outermost";
  return "";
}

bool hasVerdict(const FileResult &file, Verdict verdict) {
  return llvm::any_of(file.definitions, [&](const DefinitionResult &definition) {
    return definition.verdict == verdict;
  });
}

bool restsOnAssumption(const DefinitionResult &definition) {
  return definition.verdict == Verdict::Assumed || !definition.assumes.empty();
}

ExitStatus exitStatusForFile(const FileResult &file) {
  if (file.isInternalError)
    return ExitStatus::InternalError;
  if (file.isBadInput)
    return ExitStatus::BadInput;
  bool fails = file.isUnfinished || hasErrors(file.diagnostics) ||
               hasVerdict(file, Verdict::Diverges) || hasVerdict(file, Verdict::Unknown);
  return fails ? ExitStatus::Failed : ExitStatus::Passed;
}

} // namespace

StringRef spelling(Verdict verdict) {
  switch (verdict) {
  case Verdict::Terminates:
    return "terminates";
  case Verdict::Productive:
    return "productive";
  case Verdict::Conditional:
    return "conditional";
  case Verdict::Partial:
    return "partial";
  case Verdict::Diverges:
    return "diverges";
  case Verdict::Unknown:
    return "unknown";
  case Verdict::Assumed:
    return "assumed";
  case Verdict::Skipped:
    return "skipped";
  }
  llvm_unreachable("not a verdict");
}

StringRef spelling(Answer answer) {
  switch (answer) {
  case Answer::Yes:
    return "YES";
  case Answer::Maybe:
    return "MAYBE";
  case Answer::No:
    return "NO";
  case Answer::Error:
    return "ERROR";
  }
  llvm_unreachable("not an answer");
}

StringRef spelling(Severity severity) {
  return severity == Severity::Error ? "error" : severity == Severity::Warning ? "warning" : "note";
}

Answer answerFor(const FileResult &file) {
  if (file.isBadInput || file.isInternalError)
    return Answer::Error;
  if (hasRule(file, categoryRule))
    return Answer::Maybe;
  if (hasVerdict(file, Verdict::Diverges))
    return Answer::No;
  bool isOpen = file.isUnfinished || hasRule(file, rejectionRule) ||
                hasVerdict(file, Verdict::Unknown) || hasVerdict(file, Verdict::Conditional) ||
                hasVerdict(file, Verdict::Partial) || hasVerdict(file, Verdict::Skipped) ||
                (file.isHaskell && hasVerdict(file, Verdict::Productive)) ||
                llvm::any_of(file.definitions, restsOnAssumption);
  return isOpen ? Answer::Maybe : Answer::Yes;
}

ExitStatus exitStatusFor(ArrayRef<FileResult> files) {
  ExitStatus status = ExitStatus::Passed;
  for (const FileResult &file : files)
    status = std::max(status, exitStatusForFile(file));
  return status;
}

std::string summarize(ArrayRef<FileResult> files) {
  std::map<Verdict, size_t> counts;
  size_t definitions = 0;
  size_t unchecked = 0;
  for (const FileResult &file : files) {
    unchecked +=
        (file.isBadInput && file.definitions.empty()) || file.isInternalError || file.isUnfinished;
    definitions += file.definitions.size();
    for (const DefinitionResult &definition : file.definitions)
      ++counts[definition.verdict];
  }
  if (definitions == 0 && unchecked > 0 && unchecked == files.size())
    return counted(unchecked, "file") + " could not be checked";

  std::string summary = counted(definitions, "definition");
  if (files.size() > 1)
    summary += " in " + counted(files.size() - unchecked, "file");
  const char *separator = ": ";
  for (auto [verdict, count] : counts) {
    bool isVerb = verdict == Verdict::Terminates || verdict == Verdict::Diverges;
    StringRef word = spelling(verdict).drop_back(isVerb && count > 1 ? 1 : 0);
    summary += separator + std::to_string(count) + " " + word.str();
    separator = ", ";
  }
  if (unchecked > 0)
    summary += "; " + counted(unchecked, "file") + " could not be checked";
  return summary;
}

void applyStrictness(FileResult &file) {
  for (Diagnostic &diagnostic : file.diagnostics)
    if (diagnostic.severity == Severity::Warning)
      diagnostic.severity = Severity::Error;
  for (const DefinitionResult &definition : file.definitions) {
    if (definition.verdict != Verdict::Conditional && definition.verdict != Verdict::Partial &&
        definition.verdict != Verdict::Skipped && !restsOnAssumption(definition))
      continue;
    bool isIndirect = !definition.assumes.empty() && definition.verdict != Verdict::Conditional;
    std::string rule = spelling(isIndirect ? Verdict::Assumed : definition.verdict).str();
    file.diagnostics.push_back(
        {.rule = rule,
         .range = definition.range,
         .message = "'" + definition.name +
                    (isIndirect ? "' rests on an assumption" : "' is " + rule) +
                    ", which --strict does not allow",
         .notes = {{definition.reason}}});
  }
}

void applyCategory(FileResult &file, StringRef category) {
  // The competition writes its categories both with spaces and with underscores.
  file.category = category.str();
  std::replace(file.category.begin(), file.category.end(), ' ', '_');
  Answer answer = answerFor(file);
  if (answer == Answer::Error || file.isUnfinished)
    return;
  if (std::string reason = whyNotFor(file.category, file, answer); !reason.empty())
    file.diagnostics.push_back({.rule = categoryRule,
                                .range = {},
                                .message = "no answer for the category '" + file.category + "'",
                                .notes = {{reason}}});
}

void addRejection(FileResult &file, StringRef reason, SourceRange place) {
  file.diagnostics.push_back(
      {.rule = rejectionRule,
       .range = place,
       .message = "the certificate is rejected: " + reason.str(),
       .notes = {{"if the program has changed, write a new one with --certificate"}}});
}

} // namespace termcheck
