#include "Verdicts.h"

#include "termcheck/Report/Outcome.h"

#include <llvm/Support/Path.h>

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
  if (definition.functions.front()->isAssumed)
    return Verdict::Assumed;
  auto isProved = [&](const Function *entry) {
    return kernel.isTotal(entry) && (!entry->isLemma() || kernel.theoremOf(*entry));
  };
  if (!entries.empty() && llvm::all_of(entries, isProved))
    return entries.front()->resultType->isCodata() ? Verdict::Productive : Verdict::Terminates;
  return llvm::any_of(entries, [&](const Function *entry) { return kernel.diverges(entry); })
             ? Verdict::Diverges
             : Verdict::Unknown;
}

static std::vector<std::string> namesOfAssumptions(llvm::ArrayRef<const Function *> entries,
                                                   const kernel::Kernel &kernel) {
  kernel::Assumptions assumed = kernel.assumptionsOf(entries);
  for (const Function *entry : entries)
    if (entry->isLemma())
      assumed.merge(kernel.assumptionsOf(kernel.theoremOf(*entry)));
  std::set<std::string> names;
  for (const Function *function : assumed)
    names.insert(function->owner ? function->name
                                 : llvm::sys::path::stem(function->range.file->path()).str() + "." +
                                       function->name);
  return {names.begin(), names.end()};
}

Verdicts::Verdicts(const abstraction::Subject &checked, const kernel::Kernel &kernel)
    : subject(checked) {
  std::vector<unsigned> proved;
  for (const Definition &definition : subject.program.definitions) {
    unsigned index = verdicts.size();
    indices.try_emplace(&definition, index);
    verdicts.push_back(
        ownVerdict(definition, entries.emplace_back(subject.instances.entries[index]), kernel));
    if (const auto &kept = subject.instances.keptEntries;
        !kept.empty() && of(index) == Verdict::Unknown)
      if (Verdict other = ownVerdict(definition, kept[index], kernel); !isFailure(other)) {
        verdicts.back() = other;
        entries.back() = kept[index];
      }
    assumptions.push_back(isProved(index) ? namesOfAssumptions(entries.back(), kernel)
                                          : std::vector<std::string>());
    if (isProved(index))
      proved.push_back(index);
  }
  findCalls();
  // What an assumed function calls is not judged by that, so it gets no credit from it.
  for (unsigned index = 0; index < verdicts.size(); ++index)
    if (of(index) == Verdict::Assumed)
      callees[index].clear();
  for (unsigned used : reachable(callees, proved))
    if (!isProved(used) && of(used) != Verdict::Partial && of(used) != Verdict::Assumed &&
        mayBeConditional(used))
      verdicts[used] = Verdict::Conditional;
  passOnAssumptions(proved);
}

/// A conditional definition is proved by its callers, and so rests on all that they do.
void Verdicts::passOnAssumptions(llvm::ArrayRef<unsigned> proved) {
  for (unsigned caller : proved)
    for (unsigned used :
         assumptions[caller].empty() ? std::vector<unsigned>() : reachable(callees, caller))
      if (of(used) == Verdict::Conditional) {
        std::set<std::string> names(assumptions[used].begin(), assumptions[used].end());
        names.insert(assumptions[caller].begin(), assumptions[caller].end());
        assumptions[used].assign(names.begin(), names.end());
      }
}

void Verdicts::findCalls() {
  callers.resize(verdicts.size());
  callees.resize(verdicts.size());
  size_t genericCount = subject.program.functions.size() - subject.instances.functions.size();
  for (size_t id = 0; id < genericCount; ++id)
    if (const Function &function = subject.program.functions[id];
        function.owner && !function.isProof)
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
         !subject.program.definitions[definition].functions.front()->isLemma() &&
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
