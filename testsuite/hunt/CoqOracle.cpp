// Passes certified definitions to Coq. What Coq refuses is a bug in the export or a wrong verdict.
#include "Oracles.h"

namespace termcheck::hunt {

void auditExport(const Source &source, const FileResult &result, Options options,
                 Coverage &coverage) {
  options.only.clear();
  for (const DefinitionResult &definition : result.definitions)
    if (definition.verdict == Verdict::Terminates && definition.assumes.empty())
      options.only.push_back(definition.name);
  if (options.only.empty())
    return;
  options.wantCoq = true;
  options.timeoutSeconds.reset();
  FileResult exported = checkSource(source, options);
  if (exported.coq.empty())
    throw Finding("no file for Coq: " + exported.diagnostics.back().message);
  ++coverage.coqFiles;
  std::string refused;
  for (const DefinitionResult &definition : exported.definitions) {
    const CoqFunction &function = definition.coq;
    ++coverage.coqDefinitions;
    coverage.coqTotal += !function.name.empty() && !function.isOnDomain;
    if (llvm::StringRef(function.gap).startswith("Coq"))
      refused += "; '" + definition.name + "': " + function.gap;
  }
  if (!refused.empty())
    throw Finding(refused.substr(2));
}

} // namespace termcheck::hunt
