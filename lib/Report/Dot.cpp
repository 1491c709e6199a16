// The call graph for Graphviz. Nodes are numbered, so users' names appear only inside labels.
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

using llvm::raw_ostream;
using llvm::StringRef;

namespace termcheck {
namespace {

/// Graphviz refuses very long strings, and could not lay them out.
constexpr size_t widestLabel = 200;

/// Graphviz reads `\N` and `&lt;` as escapes even inside quotes.
std::string escapeLabel(StringRef text) {
  std::string escaped;
  for (char byte : abbreviate(printable(text), widestLabel)) {
    if (byte == '"' || byte == '\\')
      escaped += '\\';
    escaped += byte;
    if (byte == '&')
      escaped += "amp;";
  }
  return escaped;
}

StringRef fillFor(Verdict verdict) {
  if (isFailure(verdict))
    return "#f8d7da";
  return verdict == Verdict::Terminates || verdict == Verdict::Productive ? "#d9f0dd" : "#fff3cd";
}

/// Writes one file's cluster, numbering its nodes from `nextNode`.
void writeCluster(raw_ostream &out, const FileResult &file, unsigned &nextNode) {
  llvm::StringMap<unsigned> nodes;
  for (const DefinitionResult &definition : file.definitions) {
    nodes[definition.name] = nextNode;
    out << "    n" << nextNode++ << " [label=\"" << escapeLabel(definition.name) << "\\n"
        << spelling(definition.verdict) << "\", fillcolor=\"" << fillFor(definition.verdict)
        << "\"];\n";
  }
  // What has no verdict here is imported, or was left out by --only.
  auto nodeFor = [&](StringRef name) {
    auto [entry, isNew] = nodes.try_emplace(name, nextNode);
    if (isNew)
      out << "    n" << nextNode++ << " [label=\"" << escapeLabel(name)
          << "\", style=\"rounded,dashed\"];\n";
    return entry->second;
  };

  llvm::MapVector<std::pair<unsigned, unsigned>, bool> edges;
  for (const CallEdge &call : file.callGraph)
    edges[{nodeFor(call.caller), nodeFor(call.callee)}] |= call.isOffending;
  for (const auto &[ends, isOffending] : edges)
    out << "    n" << ends.first << " -> n" << ends.second
        << (isOffending ? " [color=red, penwidth=2.5]" : "") << ";\n";
}

} // namespace

void writeDot(raw_ostream &out, llvm::ArrayRef<FileResult> files) {
  out << "digraph calls {\n"
         "  graph [fontname=\"sans-serif\", rankdir=LR];\n"
         "  node [fontname=\"sans-serif\", shape=box, style=\"rounded,filled\"];\n";
  unsigned nextNode = 0;
  for (size_t index = 0; index < files.size(); ++index) {
    out << "  subgraph cluster" << index << " {\n"
        << "    label=\"" << escapeLabel(files[index].path);
    if (files[index].rewriting)
      out << "\\nstrategy: " << Rewriting::strategy;
    out << "\";\n";
    writeCluster(out, files[index], nextNode);
    out << "  }\n";
  }
  out << "}\n";
}

} // namespace termcheck
