// The report for people: verdicts or proofs, then diagnostics, then a summary.
#include "DiagnosticText.h"
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>

using llvm::ArrayRef;
using llvm::StringRef;

namespace termcheck {
namespace {

/// The width of a table's column. An outsize cell sticks out, so that it cannot widen every row.
class Column {
public:
  explicit Column(size_t widest) : limit(widest) {}

  void fit(StringRef cell) {
    if (size_t cellWidth = displayWidth(cell); cellWidth <= limit)
      width = std::max(width, cellWidth);
  }
  /// The spaces that lead from `cell` to the next column.
  unsigned gapAfter(StringRef cell) const {
    return width - std::min(width, displayWidth(cell)) + 2;
  }

private:
  size_t limit;
  size_t width = 0;
};

constexpr size_t widestName = 32;
constexpr size_t widestCall = 48;
constexpr size_t widestCondition = 64;

const char *inkFor(Verdict verdict) {
  if (isFailure(verdict))
    return ink::error;
  return verdict == Verdict::Terminates || verdict == Verdict::Productive ? ink::proved
                                                                          : ink::qualified;
}

bool passes(const DefinitionResult &definition) { return !isFailure(definition.verdict); }

/// Failing definitions are left out: each has a diagnostic, or is listed in one.
void writeVerdicts(Painter painter, const FileResult &file) {
  Column names(widestName);
  Column verdicts(widestName);
  auto passing = llvm::make_filter_range(file.definitions, passes);
  for (const DefinitionResult &definition : passing) {
    names.fit(printable(definition.name));
    verdicts.fit(spelling(definition.verdict));
  }
  for (const DefinitionResult &definition : passing) {
    std::string name = printable(definition.name);
    StringRef verdict = spelling(definition.verdict);
    painter.out << name;
    painter.out.indent(names.gapAfter(name));
    painter.paint(inkFor(definition.verdict), verdict);
    if (!definition.reason.empty())
      painter.out.indent(verdicts.gapAfter(verdict)) << printable(definition.reason);
    painter.out << '\n';
  }
}

/// "9:35  f k (n + 1)", or the row's label. A call in another file is given with its path.
std::string describeSubject(const ExplanationLine &row, const SourceFile *home) {
  if (!row.call)
    return printable(row.label);
  Position start = row.call.start();
  std::string path = row.call.file == home ? "" : printable(row.call.file->path()) + ":";
  return path + std::to_string(start.line) + ":" + std::to_string(start.column) + "  " +
         abbreviate(printable(row.call.text()), widestCall);
}

void writeProof(Painter painter, const DefinitionResult &definition) {
  painter.paint(ink::emphasis, printable(definition.name));
  painter.out << ' ';
  painter.paint(inkFor(definition.verdict), spelling(definition.verdict));
  if (!definition.reason.empty())
    painter.out << ": " << printable(definition.reason);
  painter.out << '\n';

  Column subjects(widestCall + widestName);
  Column conditions(widestCondition);
  for (const ExplanationLine &row : definition.explanation) {
    subjects.fit(describeSubject(row, definition.range.file));
    if (!row.remark.empty())
      conditions.fit(printable(row.text));
  }
  for (const ExplanationLine &row : definition.explanation) {
    std::string subject = describeSubject(row, definition.range.file);
    std::string condition = printable(row.text);
    painter.out.indent(2) << subject;
    painter.out.indent(subjects.gapAfter(subject)) << condition;
    if (!row.remark.empty())
      painter.out.indent(conditions.gapAfter(condition)) << printable(row.remark);
    painter.out << '\n';
  }
}

void writeStrategy(llvm::raw_ostream &out, const FileResult &file) {
  out << "strategy: " << Rewriting::strategy;
  if (file.rewriting && file.rewriting->isOrthogonal)
    out << " (no rules overlap, so if the system ends, it ends under every strategy)";
  out << '\n';
}

void writeFile(Painter painter, const FileResult &file, TextStyle style, RepeatFilter &repeats) {
  if (file.rewriting && (style.explain || !style.quiet))
    writeStrategy(painter.out, file);
  if (style.explain) {
    for (const DefinitionResult &definition : file.definitions)
      writeProof(painter, definition);
  } else if (!style.quiet) {
    writeVerdicts(painter, file);
  }
  for (const Diagnostic &diagnostic : file.diagnostics)
    if (repeats.isNew(diagnostic))
      writeDiagnostic(painter, diagnostic, file.path);
}

} // namespace

void writeText(llvm::raw_ostream &out, ArrayRef<FileResult> files, TextStyle style) {
  Painter painter{out, style.color};
  RepeatFilter repeats;
  bool hasHeadings = files.size() > 1 && (style.explain || !style.quiet);
  for (const FileResult &file : files) {
    if (hasHeadings) {
      painter.paint(ink::emphasis, printable(file.path) + ":");
      out << '\n';
    }
    writeFile(painter, file, style, repeats);
    if (hasHeadings)
      out << '\n';
  }
  if (!style.quiet) {
    painter.paint(ink::emphasis, summarize(files));
    out << '\n';
  }
}

void writeTermcomp(llvm::raw_ostream &out, ArrayRef<FileResult> files) {
  Answer overall = Answer::Yes;
  for (const FileResult &file : files) {
    Answer answer = answerFor(file);
    overall = std::max(overall, answer == Answer::Error ? Answer::Maybe : answer);
  }
  out << spelling(overall) << '\n';
  writeText(out, files, {.explain = true});
}

} // namespace termcheck
