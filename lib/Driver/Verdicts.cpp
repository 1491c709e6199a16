#include "Verdicts.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck {

using namespace core;

/// `starts`, and all that they lead to.
static std::vector<unsigned> reachable(llvm::ArrayRef<llvm::SmallVector<unsigned, 2>> graph,
                                       llvm::ArrayRef<unsigned> starts) {
  llvm::SetVector<unsigned> found(starts.begin(), starts.end());
  for (size_t i = 0; i < found.size(); ++i)
    found.insert(graph[found[i]].begin(), graph[found[i]].end());
  return found.takeVector();
}

/// The verdict that a definition has whoever calls it.
static Verdict ownVerdict(const Definition &definition, llvm::ArrayRef<const Function *> entries,
                          const kernel::Kernel &kernel) {
  if (definition.isPartial)
    return Verdict::Partial;
  if (!entries.empty() &&
      llvm::all_of(entries, [&](const Function *entry) { return kernel.isTotal(entry); }))
    return entries.front()->resultType->isCodata() ? Verdict::Productive : Verdict::Terminates;
  return llvm::any_of(entries, [&](const Function *entry) { return kernel.diverges(entry); })
             ? Verdict::Diverges
             : Verdict::Unknown;
}

Verdicts::Verdicts(const abstraction::Subject &checked, const kernel::Kernel &kernel)
    : subject(checked) {
  std::vector<unsigned> proved;
  for (const Definition &definition : subject.program.definitions) {
    unsigned index = verdicts.size();
    indices.try_emplace(&definition, index);
    verdicts.push_back(ownVerdict(definition, subject.instances.entries[index], kernel));
    if (isProved(index))
      proved.push_back(index);
  }
  findCalls();
  for (unsigned used : reachable(callees, proved))
    if (!isProved(used) && of(used) != Verdict::Partial && mayBeConditional(used))
      verdicts[used] = Verdict::Conditional;
}

void Verdicts::findCalls() {
  callers.resize(verdicts.size());
  callees.resize(verdicts.size());
  size_t genericCount = subject.program.functions.size() - subject.instances.functions.size();
  for (size_t id = 0; id < genericCount; ++id)
    if (const Function &function = subject.program.functions[id]; function.owner)
      forEachExpr(function.body, [&](const Expr &expr) {
        if (expr.callee && expr.callee->owner &&
            llvm::is_contained(expr.callee->owner->functions, expr.callee))
          callers[indexOf(expr.callee->owner)].push_back(indexOf(function.owner));
      });
  for (unsigned callee = 0; callee < callers.size(); ++callee) {
    auto &list = callers[callee];
    llvm::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    for (unsigned caller : list)
      callees[caller].push_back(callee);
  }
}

bool Verdicts::mayBeConditional(unsigned definition) const {
  return subject.program.notation == Notation::Haskell &&
         (!subject.program.definitions[definition].isExported ||
          llvm::any_of(subject.instances.entries[definition].front()->parameters(),
                       [&](const Local &parameter) {
                         return subject.shapes.canHoldFunction(parameter.type);
                       }));
}

std::vector<unsigned> Verdicts::withCallers(llvm::ArrayRef<unsigned> definitions) const {
  return reachable(callers, definitions);
}

} // namespace termcheck
