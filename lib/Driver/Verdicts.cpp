#include "Verdicts.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck {

using namespace core;

Verdicts::Verdicts(const abstraction::Subject &checked, const kernel::Kernel &checker)
    : subject(checked), kernel(checker), callers(checked.program.definitions.size()) {
  for (const Definition &definition : subject.program.definitions)
    indices.try_emplace(&definition, indices.size());
  size_t genericCount = subject.program.functions.size() - subject.instances.functions.size();
  for (size_t id = 0; id < genericCount; ++id)
    if (const Function &function = subject.program.functions[id]; function.owner)
      forEachExpr(function.body, [&](const Expr &expr) {
        if (expr.callee && expr.callee->owner &&
            llvm::is_contained(expr.callee->owner->functions, expr.callee))
          callers[indexOf(expr.callee->owner)].push_back(indexOf(function.owner));
      });
  for (auto &list : callers) {
    llvm::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
}

bool Verdicts::isProved(unsigned definition) const {
  const auto &entries = subject.instances.entries[definition];
  return !subject.program.definitions[definition].isPartial && !entries.empty() &&
         llvm::all_of(entries, [&](const Function *entry) { return kernel.isTotal(entry); });
}

bool Verdicts::mayBeConditional(unsigned definition) const {
  return subject.program.notation == Notation::Haskell &&
         (!subject.program.definitions[definition].isExported ||
          llvm::any_of(
              subject.instances.entries[definition].front()->parameters(),
              [&](const Local &parameter) { return TypeShapes::holdsFunction(parameter.type); }));
}

std::vector<unsigned> Verdicts::callersOf(unsigned definition) const {
  llvm::SmallSetVector<unsigned, 8> found;
  found.insert(definition);
  for (size_t i = 0; i < found.size(); ++i)
    found.insert(callers[found[i]].begin(), callers[found[i]].end());
  return {found.begin() + 1, found.end()};
}

Verdict Verdicts::of(unsigned definition) const {
  const auto &entries = subject.instances.entries[definition];
  if (subject.program.definitions[definition].isPartial)
    return Verdict::Partial;
  if (isProved(definition))
    return entries.front()->resultType->isCodata() ? Verdict::Productive : Verdict::Terminates;
  if (mayBeConditional(definition) &&
      llvm::any_of(callersOf(definition), [&](unsigned caller) { return isProved(caller); }))
    return Verdict::Conditional;
  return llvm::any_of(entries, [&](const Function *entry) { return kernel.diverges(entry); })
             ? Verdict::Diverges
             : Verdict::Unknown;
}

} // namespace termcheck
