// The JSON report. Its fields are a contract with users' scripts: add to them, but change none.
#include "termcheck/Basic/Characters.h"
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Outcome.h"

#include "llvm/Support/JSON.h"

using llvm::StringRef;

namespace termcheck {
namespace {

constexpr int formatVersion = 1;

class JsonWriter {
public:
  explicit JsonWriter(llvm::raw_ostream &out) : json(out, /*IndentSize=*/2) {}

  void write(llvm::ArrayRef<FileResult> files) {
    json.object([&] {
      json.attribute("version", formatVersion);
      writeList("files", files);
    });
  }

private:
  template <typename Items>
  void writeList(StringRef key, const Items &items) {
    json.attributeArray(key, [&] {
      for (const auto &item : items)
        json.object([&] { writeFields(item); });
    });
  }

  void writeString(StringRef key, StringRef text) { json.attribute(key, validUtf8(text)); }

  void writePlace(SourceRange range) {
    if (range.file->path() != currentPath)
      writeString("path", range.file->path());
    Position start = range.start();
    Position end = range.file->position(range.end);
    json.attribute("line", start.line);
    json.attribute("column", start.column);
    json.attribute("endLine", end.line);
    json.attribute("endColumn", end.column);
  }

  void writeCall(SourceRange call) {
    json.attributeObject("call", [&] {
      writePlace(call);
      writeString("text", call.text());
    });
  }

  void writeFields(const FileResult &file) {
    currentPath = file.path;
    writeString("path", file.path);
    json.attribute("answer", spelling(answerFor(file)));
    if (file.rewriting)
      json.attribute("strategy", Rewriting::strategy);
    if (!file.category.empty())
      writeString("category", file.category);
    writeList("definitions", file.definitions);
    writeList("diagnostics", file.diagnostics);
  }

  void writeFields(const DefinitionResult &definition) {
    writeString("name", definition.name);
    json.attribute("line", definition.range.start().line);
    json.attribute("verdict", spelling(definition.verdict));
    writeString("reason", definition.reason);
    if (definition.call)
      writeCall(definition.call);
    if (definition.witness)
      writeString("witness", *definition.witness);
    if (!definition.reportedWith.empty())
      writeString("reportedWith", definition.reportedWith);
    if (!definition.coq.name.empty())
      writeString("coq", definition.coq.name);
    if (definition.coq.isOnDomain)
      json.attribute("coqOnDomain", true);
    if (!definition.coq.gap.empty())
      writeString("coqGap", definition.coq.gap);
    if (!definition.assumes.empty())
      json.attributeArray("assumes", [&] {
        for (const std::string &name : definition.assumes)
          json.value(validUtf8(name));
      });
    if (!definition.explanation.empty())
      writeList("explanation", definition.explanation);
  }

  void writeFields(const ExplanationLine &row) {
    if (row.call)
      writeCall(row.call);
    else
      writeString("label", row.label);
    writeString("text", row.text);
    if (!row.remark.empty())
      writeString("remark", row.remark);
  }

  void writeFields(const Diagnostic &diagnostic) {
    json.attribute("severity", spelling(diagnostic.severity));
    writeString("rule", diagnostic.rule);
    if (diagnostic.range) {
      writePlace(diagnostic.range);
    } else {
      // Scripts may count on a position, so a message about the whole file stands at its start.
      json.attribute("line", 1);
      json.attribute("column", 1);
    }
    writeString("message", diagnostic.message);
    if (!diagnostic.notes.empty())
      writeList("notes", diagnostic.notes);
  }

  void writeFields(const Note &note) {
    if (note.range)
      writePlace(note.range);
    writeString("message", note.message);
  }

  llvm::json::OStream json;
  StringRef currentPath;
};

} // namespace

void writeJson(llvm::raw_ostream &out, llvm::ArrayRef<FileResult> files) {
  JsonWriter(out).write(files);
  out << '\n';
}

} // namespace termcheck
