#include "DiagnosticText.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include <algorithm>

using llvm::StringRef;

namespace termcheck {
namespace {

constexpr size_t tabStop = 8;
/// A line with more characters than this is cut down to the part around the caret.
constexpr size_t shownCharacters = 160;
constexpr size_t leadingContext = 60;
/// Enough to find that many characters, without reading the whole of a huge line.
constexpr size_t scannedBytes = 4 * (shownCharacters + 2);

std::vector<StringRef> splitCharacters(StringRef text) {
  std::vector<StringRef> characters;
  while (!text.empty())
    characters.push_back(takeCharacter(text));
  return characters;
}

/// A source line as it appears on a terminal.
struct ShownLine {
  std::string text;
  size_t width = 0;

  void append(StringRef character) {
    std::string shown =
        character == "\t" ? std::string(tabStop - width % tabStop, ' ') : printable(character);
    width += displayWidth(shown);
    text += shown;
  }
};

void writeSnippet(Painter painter, SourceRange range) {
  StringRef source = range.file->text();
  StringRef head = source.take_front(range.begin).take_back(scannedBytes);
  if (size_t lineBreak = head.rfind('\n'); lineBreak != StringRef::npos)
    head = head.drop_front(lineBreak + 1);
  std::vector<StringRef> before = splitCharacters(head);
  std::vector<StringRef> after =
      splitCharacters(source.substr(range.begin, scannedBytes).split('\n').first);

  size_t roomBefore = shownCharacters - std::min(after.size(), shownCharacters - leadingContext);
  size_t keptBefore = std::min(before.size(), roomBefore);
  size_t keptAfter = std::min(after.size(), shownCharacters - keptBefore);

  ShownLine line;
  if (keptBefore < before.size())
    line.append("…");
  for (size_t i = before.size() - keptBefore; i < before.size(); ++i)
    line.append(before[i]);
  size_t caretColumn = line.width;
  size_t endColumn = caretColumn + 1;
  for (size_t i = 0, offset = range.begin; i < keptAfter; offset += after[i++].size()) {
    line.append(after[i]);
    if (offset < range.end)
      endColumn = std::max(endColumn, line.width);
  }
  if (keptAfter < after.size())
    line.append("…");

  painter.out << line.text << '\n';
  painter.out.indent(caretColumn);
  painter.paint(ink::caret, "^" + std::string(endColumn - caretColumn - 1, '~'));
  painter.out << '\n';
}

std::string describePlace(SourceRange range) {
  Position start = range.start();
  return printable(range.file->path()) + ":" + std::to_string(start.line) + ":" +
         std::to_string(start.column) + ": ";
}

} // namespace

void writeDiagnostic(Painter painter, const Diagnostic &diagnostic, StringRef path) {
  painter.paint(ink::emphasis,
                diagnostic.range ? describePlace(diagnostic.range) : printable(path) + ": ");
  painter.paint(diagnostic.severity == Severity::Error     ? ink::error
                : diagnostic.severity == Severity::Warning ? ink::warning
                                                           : ink::note,
                spelling(diagnostic.severity).str() + ": ");
  painter.paint(ink::emphasis, printable(diagnostic.message));
  painter.out << '\n';
  if (diagnostic.range)
    writeSnippet(painter, diagnostic.range);

  for (const Note &note : diagnostic.notes) {
    if (note.range)
      painter.paint(ink::emphasis, describePlace(note.range));
    painter.paint(ink::note, "note: ");
    painter.out << printable(note.message) << '\n';
    if (note.range)
      writeSnippet(painter, note.range);
  }
}

} // namespace termcheck
