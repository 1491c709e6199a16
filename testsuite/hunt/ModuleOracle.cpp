// The oracle for runs on several files: what one file leaves in a cache must not change another's
// verdicts.

#include "Oracles.h"

#include "termcheck/Report/Outcome.h"

namespace termcheck::hunt {

static std::string verdictsOf(const FileResult &result) {
  if (result.isBadInput || result.isInternalError)
    throw Finding("the program is not judged: " + result.diagnostics.back().message);
  std::string text;
  for (const DefinitionResult &judged : result.definitions)
    text += (text.empty() ? "" : ", ") + judged.name + ": " + spelling(judged.verdict).str();
  return text;
}

std::vector<FileResult> auditModules(const ModuleTree &tree, Options options, Coverage &coverage) {
  auto checkIn = [&](const TemporaryTree &place, llvm::ArrayRef<std::string> roots) {
    options.includeFolders = {place.pathOf(ModuleTree::includeFolder)};
    std::vector<std::string> paths;
    for (const std::string &root : roots)
      paths.push_back(place.pathOf(root));
    return checkFiles(paths, options);
  };
  TemporaryTree linked(tree, TemporaryTree::Sharing::ByLinks);
  TemporaryTree copied(tree, TemporaryTree::Sharing::ByCopies);
  std::vector<FileResult> together = checkIn(linked, tree.roots);
  for (size_t i = 0; i < tree.roots.size(); ++i) {
    const std::string &root = tree.roots[i];
    std::string alone = verdictsOf(checkIn(linked, root).front());
    auto compare = [&](const FileResult &result, const std::string &how) {
      if (std::string other = verdictsOf(result); other != alone)
        throw Finding(root + " alone gets '" + alone + "', but " + how + " '" + other + "'");
    };
    ++coverage.filesCompared;
    compare(together[i], "with the other files");
    FileResult withCopies = std::move(checkIn(copied, root).front());
    compare(withCopies, "with copies for the links");
    auditVerdicts(withCopies.sources.front(), withCopies, options, coverage);
  }
  return together;
}

} // namespace termcheck::hunt
