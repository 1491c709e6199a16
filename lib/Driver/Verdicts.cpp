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

bool mayBeEndless(const Program &program, const Function &entry) {
  return program.isLazy ? TypeShapes::mentionsSuspension(entry.resultType)
                        : entry.resultType->isCodata();
}

/// The verdict that a definition has whoever calls it.
static Verdict ownVerdict(const Program &program, const Definition &definition,
                          llvm::ArrayRef<const Function *> entries, const kernel::Kernel &kernel) {
  if (!definition.whySkipped.empty())
    return Verdict::Skipped;
  if (definition.isPartial)
    return Verdict::Partial;
  if (definition.functions.front()->isAssumed)
    return Verdict::Assumed;
  auto isProved = [&](const Function *entry) {
    return kernel.isTotal(entry) && (!entry->isLemma() || kernel.theoremOf(*entry));
  };
  if (entries.size() == 1 && kernel.endsOnEveryInput(entries.front()))
    return Verdict::Terminates;
  if (!entries.empty() && llvm::all_of(entries, isProved))
    return mayBeEndless(program, *entries.front()) ? Verdict::Productive : Verdict::Terminates;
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
    judge(index, kernel);
    bool restsOnProof = isProved(index) || of(index) == Verdict::Conditional;
    assumptions.push_back(restsOnProof ? namesOfAssumptions(entriesOf(index), kernel)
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
    if (isFailure(of(used)) && mayBeConditional(used))
      verdicts[used] = Verdict::Conditional;
  passOnAssumptions(proved);
}

void Verdicts::judge(unsigned index, const kernel::Kernel &kernel) {
  const Definition &definition = subject.program.definitions[index];
  auto verdictIn = [&](Reading reading) {
    return ownVerdict(subject.program, definition, subject.instances.entriesOf(index, reading),
                      kernel);
  };
  Verdict &verdict = verdicts.emplace_back(verdictIn(Reading::Plain));
  if (kernel.endsOnEveryInput(subject.instances.entries[index].front()))
    seenToEnd.insert(index);
  Reading &chosen = readings.emplace_back(Reading::Plain);
  for (Reading reading : {Reading::KeptClosures, Reading::Laziest})
    if (verdict == Verdict::Unknown && !isFailure(verdictIn(reading)))
      verdict = verdictIn(chosen = reading);
  if (verdict != Verdict::Unknown || !definition.example)
    return;
  // One instance is enough for a loop. Whole numbers are what `Integral` is for, so a proof at
  // Integer passes as the proof for a function argument does: each caller is proved at its own
  // instance.
  if (Verdict atInteger = verdictIn(Reading::Example);
      isFailure(atInteger) || definition.isOverWholeNumbers) {
    verdict = isFailure(atInteger) ? atInteger : Verdict::Conditional;
    chosen = Reading::Example;
  } else {
    provedAtInteger.insert(index);
  }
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

/// Whether `callee` is the definition itself, at any instance, and not a local function of it.
static bool isCopyOfItsOwner(const Function &callee, const Function &caller) {
  return llvm::is_contained(callee.owner->functions, &callee) ||
         (callee.range == callee.owner->range && callee.owner != caller.owner);
}

void Verdicts::findCalls() {
  callers.resize(verdicts.size());
  callees.resize(verdicts.size());
  size_t genericCount = subject.program.functions.size() - subject.instances.functions.size();
  for (size_t id = 0; id < genericCount; ++id)
    if (const Function &function = subject.program.functions[id];
        function.owner && !function.isProof)
      forEachExpr(function.body, [&](const Expr &expr) {
        if (expr.callee && expr.callee->owner && isCopyOfItsOwner(*expr.callee, function))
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
