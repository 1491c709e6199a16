// SARIF 2.1.0, with the properties that GitHub code scanning requires: a described rule, a message
// and a region for every result.
#include "DiagnosticText.h"
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/JSON.h"

using llvm::ArrayRef;
using llvm::StringRef;
using llvm::json::Array;
using llvm::json::Object;

namespace termcheck {
namespace {

struct RuleText {
  std::string title;
  std::string help;
};

RuleText describeRule(StringRef rule) {
  return llvm::StringSwitch<RuleText>(rule)
      .Case("diverges", {"The definition does not terminate",
                         "The notes give a call that runs for ever. Mend the loop, or declare the "
                         "definition 'partial'."})
      .Case("unknown", {"Termination could not be proved",
                        "Check the marked call. If it is right, add a 'decreases', 'requires' or "
                        "'ensures' hint, or raise --effort."})
      .Case("conditional", {"The definition is proved only where it is used",
                            "With --strict, a definition must end on all of its arguments."})
      .Case("partial", {"The definition is declared partial",
                        "With --strict, no definition may be declared 'partial'."})
      .Case("skipped", {"The definition needs something that is not modelled",
                        "With --strict, every definition must be judged."})
      .Case("assumed", {"The definition is assumed, or rests on an assumption",
                        "With --strict, nothing may be taken on trust."})
      .Case("connective-guard",
            {"Only 'and', 'or' or '=>' guards a recursion",
             "Z3 may unfold the definition for ever. Guard the call with 'ite'."})
      .Case("category", {"There is no answer for the category",
                         "The verdicts do not settle the question that --category asks."})
      .Default({"Problem in the input: " + rule.str(), "The message says what is wrong."});
}

/// A relative path stays relative, which is how GitHub finds the file in a repository.
std::string uriFor(StringRef path) {
  while (path.consume_front("./"))
    path = path.ltrim('/');
  std::string uri = path.take_front() == "/" ? "file://" : "";
  for (char byte : path) {
    if (llvm::isAlnum(byte) || StringRef("/-._~").contains(byte))
      uri += byte;
    else
      uri += "%" + llvm::toHex(StringRef(&byte, 1));
  }
  return uri;
}

/// In a SARIF message, `[text](target)` is a link and `{0}` is a placeholder.
std::string escapeMessage(StringRef message) {
  std::string escaped;
  for (char byte : printable(message)) {
    if (byte == '[' || byte == ']')
      escaped += '\\';
    else if (byte == '{' || byte == '}')
      escaped += byte;
    escaped += byte;
  }
  return escaped;
}

Object textObject(std::string text) { return Object{{"text", std::move(text)}}; }

Object locationFor(SourceRange range, StringRef path) {
  Object region{{"startLine", 1}};
  if (range && !isBuiltIn(range)) {
    path = range.file->path();
    Position start = range.start();
    Position end = range.file->position(range.end);
    region = Object{{"startLine", start.line},
                    {"startColumn", start.column},
                    {"endLine", end.line},
                    {"endColumn", end.column}};
  }
  return Object{{"physicalLocation", Object{{"artifactLocation", Object{{"uri", uriFor(path)}}},
                                            {"region", std::move(region)}}}};
}

Object resultFor(const Diagnostic &diagnostic, StringRef path, size_t ruleIndex) {
  std::string message = escapeMessage(diagnostic.message);
  Array related;
  for (const Note &note : diagnostic.notes) {
    std::string text = escapeMessage(note.message);
    if (!note.range || isBuiltIn(note.range)) {
      message += "\nnote: " + text;
      continue;
    }
    // GitHub shows a related location only if the message links to it.
    auto id = static_cast<int64_t>(related.size() + 1);
    message += "\n[note](" + std::to_string(id) + "): " + text;
    Object location = locationFor(note.range, path);
    location["id"] = id;
    location["message"] = textObject(std::move(text));
    related.push_back(std::move(location));
  }
  Object result{{"ruleId", diagnostic.rule},
                {"ruleIndex", static_cast<int64_t>(ruleIndex)},
                {"level", spelling(diagnostic.severity)},
                {"message", textObject(std::move(message))},
                {"locations", Array{locationFor(diagnostic.range, path)}}};
  if (!related.empty())
    result["relatedLocations"] = std::move(related);
  return result;
}

/// A file that passes has no result, so the strategy of a rewrite system is a property of the file.
Array rewriteSystemsIn(ArrayRef<FileResult> files) {
  Array artifacts;
  llvm::StringSet<> seen;
  for (const FileResult &file : files)
    if (file.rewriting && seen.insert(uriFor(file.path)).second)
      artifacts.push_back(Object{{"location", Object{{"uri", uriFor(file.path)}}},
                                 {"properties", Object{{"strategy", Rewriting::strategy}}}});
  return artifacts;
}

using RuleIndices = llvm::MapVector<StringRef, size_t>;

Object toolFor(const RuleIndices &ruleIndices, StringRef version) {
  Array rules;
  for (const auto &[rule, index] : ruleIndices) {
    RuleText text = describeRule(rule);
    rules.push_back(Object{{"id", rule},
                           {"shortDescription", textObject(text.title)},
                           {"fullDescription", textObject(text.title + ".")},
                           {"help", textObject(text.help)}});
  }
  return Object{
      {"driver", Object{{"name", "termcheck"}, {"version", version}, {"rules", std::move(rules)}}}};
}

} // namespace

void writeSarif(llvm::raw_ostream &out, ArrayRef<FileResult> files, StringRef toolVersion) {
  RuleIndices ruleIndices;
  for (const FileResult &file : files)
    for (const Diagnostic &diagnostic : file.diagnostics)
      ruleIndices.insert({diagnostic.rule, ruleIndices.size()});
  bool ranToTheEnd = exitStatusFor(files) != ExitStatus::InternalError;

  llvm::json::OStream json(out, /*IndentSize=*/2);
  auto writeRun = [&] {
    json.attribute("tool", toolFor(ruleIndices, toolVersion));
    json.attribute("invocations", Array{Object{{"executionSuccessful", ranToTheEnd}}});
    json.attribute("columnKind", "unicodeCodePoints");
    if (Array artifacts = rewriteSystemsIn(files); !artifacts.empty())
      json.attribute("artifacts", std::move(artifacts));
    json.attributeArray("results", [&] {
      RepeatFilter repeats;
      for (const FileResult &file : files)
        for (const Diagnostic &diagnostic : file.diagnostics)
          if (repeats.isNew(diagnostic))
            json.value(resultFor(diagnostic, file.path, ruleIndices[diagnostic.rule]));
    });
  };
  json.object([&] {
    json.attribute("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.attribute("version", "2.1.0");
    json.attributeArray("runs", [&] { json.object(writeRun); });
  });
  out << '\n';
}

} // namespace termcheck
