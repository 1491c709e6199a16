// One error for one cause.
#include "termcheck/Report/Outcome.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

#include <map>

namespace termcheck {
namespace {

constexpr size_t longestList = 160;

/// The failure that stands for `own`: that of the first culprit that fails, or else the first that
/// is the same in every way.
DefinitionResult *
leaderOf(DefinitionResult &own, const llvm::StringMap<DefinitionResult *> &failures,
         std::map<std::pair<std::vector<std::string>, std::string>, DefinitionResult *> &firsts) {
  for (const std::string &name : own.culprits)
    if (DefinitionResult *culprit = failures.lookup(name);
        culprit && culprit->culprits == own.culprits &&
        (culprit->verdict == own.verdict || own.verdict == Verdict::Unknown))
      return culprit;
  return own.culprits.empty() ? &own
                              : firsts.try_emplace({own.culprits, own.reason}, &own).first->second;
}

void addToList(Diagnostic &error, const DefinitionResult &follower, bool isFirst) {
  std::string item = "'" + follower.name + "'";
  if (follower.witness && *follower.witness != follower.name &&
      follower.witness->size() < longestList / 2)
    item += " (`" + *follower.witness + "`)";
  if (isFirst || error.notes.back().message.size() + item.size() > longestList)
    error.notes.push_back({"for the same cause, this also fails: " + item});
  else
    error.notes.back().message += ", " + item;
}

} // namespace

void groupByCause(FileResult &file) {
  llvm::StringMap<DefinitionResult *> failures;
  llvm::StringMap<Diagnostic *> errors;
  for (DefinitionResult &definition : file.definitions)
    // SMT-LIB may define a name twice, and then it does not say which is meant.
    if (isFailure(definition.verdict) && !failures.try_emplace(definition.name, &definition).second)
      return;
  for (Diagnostic &diagnostic : file.diagnostics)
    errors[diagnostic.subject] = &diagnostic;
  std::map<std::pair<std::vector<std::string>, std::string>, DefinitionResult *> firsts;
  llvm::StringMap<unsigned> followers;
  for (DefinitionResult &definition : file.definitions)
    if (const DefinitionResult *leader =
            isFailure(definition.verdict) ? leaderOf(definition, failures, firsts) : &definition;
        leader != &definition && leader->reportedWith.empty() &&
        !followers.count(definition.name) && errors.count(leader->name)) {
      definition.reportedWith = leader->name;
      addToList(*errors[leader->name], definition, followers[leader->name]++ == 0);
    }
  std::erase_if(file.diagnostics, [&](const Diagnostic &diagnostic) {
    const DefinitionResult *subject = failures.lookup(diagnostic.subject);
    return subject && !subject->reportedWith.empty();
  });
}

} // namespace termcheck
