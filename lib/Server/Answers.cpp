#include "Answers.h"

#include "Places.h"

#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

namespace termcheck::server {
namespace {

constexpr size_t longestLabel = 100;
constexpr int functionKind = 12;

std::string summaryOf(const DefinitionResult &definition) {
  return spelling(definition.verdict).str() + ": " + printable(definition.reason);
}

/// `fix.line` takes the place of the declaration, which moves down a line and keeps its column.
json::Object editFor(const Fix &fix) {
  llvm::StringRef before = fix.before.file->text().take_front(fix.before.begin);
  std::string margin;
  for (char byte : before.substr(before.rfind('\n') + 1))
    margin += byte == '\t' ? "\t" : (byte & 0xC0) == 0x80 ? "" : " ";
  // After an explicit separator, a new line would not end the hint.
  bool isSeparated = before.rtrim().endswith(";") || before.rtrim().endswith("{");
  return json::Object{{"range", toRange({fix.before.file, fix.before.begin, fix.before.begin})},
                      {"newText", printable(fix.line) + (isSeparated ? "; " : "\n" + margin)}};
}

} // namespace

json::Object Answers::locate(SourceRange range) const {
  return json::Object{{"uri", isHere(range) ? uri.str() : uriOf(range.file->path())},
                      {"range", toRange(range)}};
}

json::Object Answers::describe(const Diagnostic &diagnostic) const {
  constexpr int error = 1, warning = 2, information = 3;
  std::string message = printable(diagnostic.message);
  json::Array related;
  for (const Note &note : diagnostic.notes)
    if (note.range && !isBuiltIn(note.range))
      related.push_back(
          json::Object{{"location", locate(note.range)}, {"message", printable(note.message)}});
    else
      message += "\n" + printable(note.message);
  return json::Object{
      {"range", toRange(isHere(diagnostic.range) ? diagnostic.range : SourceRange())},
      {"severity", diagnostic.severity == Severity::Error     ? error
                   : diagnostic.severity == Severity::Warning ? warning
                                                              : information},
      {"code", diagnostic.rule},
      {"source", "termcheck"},
      {"message", message},
      {"relatedInformation", std::move(related)}};
}

json::Array Answers::diagnostics() const {
  json::Array all;
  // An imported module's errors are its own. The import has one that says so.
  for (const Diagnostic &diagnostic : snapshot.result.diagnostics)
    if (isHere(diagnostic.range) || !diagnostic.range || !diagnostic.subject.empty())
      all.push_back(describe(diagnostic));
  return all;
}

const Reference *Answers::referenceAt(const json::Object &parameters) const {
  uint32_t offset = offsetOf(*snapshot.source, parameters.getObject("position"));
  const Reference *found = nullptr;
  // One that ends just there counts only if no other holds the place.
  auto distance = [&](SourceRange use) {
    return std::pair(use.end == offset, use.end - use.begin);
  };
  for (const Reference &reference : snapshot.references)
    if (isHere(reference.use) && reference.use.begin <= offset && offset <= reference.use.end &&
        (!found || distance(reference.use) < distance(found->use)))
      found = &reference;
  return found;
}

const DefinitionResult *Answers::resultAt(SourceRange name) const {
  auto found = llvm::find_if(snapshot.result.definitions, [&](const DefinitionResult &definition) {
    return definition.range == name;
  });
  return found == snapshot.result.definitions.end() ? nullptr : &*found;
}

json::Value Answers::hover(const json::Object &parameters) const {
  const Reference *reference = referenceAt(parameters);
  if (!reference || reference->signature.empty())
    return nullptr;
  std::string text = printable(reference->signature) + "\n";
  if (const DefinitionResult *definition = resultAt(reference->declaration)) {
    text += "\n" + summaryOf(*definition) + "\n";
    if (definition->witness)
      text += "  witness: " + printable(*definition->witness) + "\n";
    for (const ExplanationLine &row : definition->explanation)
      text += "  " +
              printable(row.label + ": " + row.text +
                        (row.remark.empty() ? "" : "  (" + row.remark + ")")) +
              "\n";
  }
  return json::Object{
      {"contents", json::Object{{"kind", "markdown"}, {"value", "````\n" + text + "````"}}},
      {"range", toRange(reference->use)}};
}

json::Value Answers::definition(const json::Object &parameters) const {
  const Reference *reference = referenceAt(parameters);
  return reference && reference->declaration ? json::Value(locate(reference->declaration))
                                             : nullptr;
}

json::Value Answers::outline(const json::Object & /*parameters*/) const {
  json::Array symbols;
  for (const Snapshot::Definition &definition : snapshot.definitions)
    if (isHere(definition.range))
      symbols.push_back(json::Object{{"name", printable(definition.name)},
                                     {"kind", functionKind},
                                     {"location", locate(definition.range)}});
  return symbols;
}

json::Value Answers::quickFixes(const json::Object &parameters) const {
  const json::Object *range = parameters.getObject("range");
  auto lineOf = [&](llvm::StringRef end) {
    return snapshot.source
        ->position(offsetOf(*snapshot.source, range ? range->getObject(end) : nullptr))
        .line;
  };
  unsigned first = lineOf("start"), last = lineOf("end");
  json::Array actions;
  for (const Diagnostic &diagnostic : snapshot.result.diagnostics)
    if (diagnostic.fix && isHere(diagnostic.fix->before) && isHere(diagnostic.range) &&
        diagnostic.range.start().line <= last &&
        first <= diagnostic.range.file->position(diagnostic.range.end).line)
      actions.push_back(json::Object{
          {"title", "Add " + printable(diagnostic.fix->line)},
          {"kind", "quickfix"},
          {"diagnostics", json::Array{describe(diagnostic)}},
          {"edit",
           json::Object{
               {"changes", json::Object{{uri.str(), json::Array{editFor(*diagnostic.fix)}}}}}}});
  return actions;
}

json::Value Answers::inlayHints(const json::Object & /*parameters*/) const {
  json::Array hints;
  for (const DefinitionResult &definition : snapshot.result.definitions)
    if (isHere(definition.range)) {
      llvm::StringRef text = snapshot.source->text();
      hints.push_back(json::Object{
          {"position", toPosition(*snapshot.source,
                                  std::min(text.find('\n', definition.range.begin), text.size()))},
          {"label", abbreviate(summaryOf(definition), longestLabel)},
          {"paddingLeft", true}});
    }
  return hints;
}

json::Value Answers::codeLenses(const json::Object & /*parameters*/) const {
  json::Array lenses;
  for (const DefinitionResult &definition : snapshot.result.definitions)
    if (isHere(definition.range))
      lenses.push_back(json::Object{
          {"range", toRange(definition.range)},
          {"command", json::Object{{"title", abbreviate(summaryOf(definition), longestLabel)},
                                   {"command", ""}}}});
  return lenses;
}

} // namespace termcheck::server
