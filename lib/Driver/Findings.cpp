#include "Findings.h"

#include "termcheck/Basic/Wording.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace termcheck {

using namespace core;

constexpr size_t maxReasons = 2, maxUsesNamed = 3, longestNote = 190;

/// Every verdict is about total arguments. That is worth saying where a function argument as
/// innocent as a field's selector is not total.
static std::string provisoOnFunctions(const Function &entry) {
  for (const Local &parameter : entry.parameters())
    if (const DataDecl *negative = parameter.type->is(TypeKind::Function)
                                       ? TypeShapes::negativeTypeIn(parameter.type)
                                       : nullptr)
      return ", if it is given no function that takes a function out of '" + negative->name + "'";
  return "";
}

std::string describeAssumptions(llvm::ArrayRef<std::string> names) {
  return names.empty() ? "" : ", assuming " + llvm::join(names, " and ");
}

std::vector<unsigned> Findings::componentsOf(unsigned definition) const {
  const Definition *own = &subject.program.definitions[definition];
  llvm::ArrayRef<const Function *> entries = verdicts.entriesOf(definition);
  llvm::SmallSetVector<const Function *, 8> reached(entries.begin(), entries.end());
  for (const Function *entry : entries)
    if (entry->isLemma())
      reached.insert(entry->hints.proof.function);
  llvm::SmallSetVector<unsigned, 4> components;
  for (size_t i = 0; i < reached.size(); ++i) {
    if (reached[i]->owner)
      components.insert(subject.graph[reached[i]].component);
    for (const Function *callee : subject.graph[reached[i]].callees)
      if (callee->owner == own || callee->takesClosure())
        reached.insert(callee);
  }
  return {components.begin(), components.end()};
}

std::string Findings::whyItEnds(unsigned definition) const {
  const Definition &own = subject.program.definitions[definition];
  if (const Function *entry = verdicts.entriesOf(definition).front(); entry->isLemma()) {
    std::string how = journal.inductionFor(entry->hints.proof.function);
    return "the lemma holds" + (how.empty() ? "" : ", " + how);
  }
  if (verdicts.isSeenToEnd(definition))
    return verdicts.entriesOf(definition).front()->arity ? "it was run to its end on every input"
                                                         : "it was run to its end";
  explain::Reasons found;
  for (unsigned component : componentsOf(definition))
    llvm::append_range(found, journal.reasonsFor(component));
  std::erase_if(found, [](const auto &entry) { return !entry.first->partOf.empty(); });
  auto isUnwritten = [](const auto &entry) {
    return !entry.first->owner || entry.first->kind == FunctionKind::Anonymous;
  };
  if (!llvm::all_of(found, isUnwritten))
    std::erase_if(found, isUnwritten);
  std::vector<std::string> reasons;
  for (const auto &[function, reason] : found) {
    bool isItself =
        function->owner == &own && (function->name == own.name || function->range == own.range);
    std::string text = isItself || function->kind == FunctionKind::Anonymous
                           ? reason
                           : "through " + function->name + ": " + reason;
    if (!llvm::is_contained(reasons, text))
      reasons.insert(isItself ? reasons.begin() : reasons.end(), text);
  }
  if (reasons.size() > maxReasons) {
    reasons.resize(maxReasons);
    reasons.emplace_back("…");
  }
  std::string proviso = provisoOnFunctions(*subject.instances.entries[definition].front());
  if (reasons.empty())
    return "it is not recursive, and its calls end" + proviso;
  return llvm::join(reasons, "; ") +
         (own.functions.front()->hints.precondition ? ", where its 'requires' holds" : "") +
         proviso;
}

std::string Findings::whyConditional(unsigned definition) const {
  if (verdicts.readingOf(definition) == Reading::Example && !failureOf(definition))
    return "not proved for every instance of its classes, but proved for Integer";
  std::vector<std::string> users;
  for (unsigned caller : verdicts.directCallersOf(definition))
    if (verdicts.isProved(caller))
      users.push_back(subject.program.definitions[caller].name);
  std::string reason = "not proved for all arguments, but proved as ";
  if (users.empty() || users.size() > maxUsesNamed)
    return reason + "its callers use it";
  return reason + llvm::join(users, " and ") + (users.size() > 1 ? " use it" : " uses it");
}

const blame::Report *Findings::failureOf(unsigned definition) const {
  const blame::Report *found = nullptr;
  for (const Function *entry : verdicts.entriesOf(definition))
    for (const Function *goal : {entry, entry->isLemma() ? entry->hints.proof.function : entry})
      if (const blame::Report *failure = journal.reportOn(goal);
          failure && (!found || (failure->witness && !found->witness)))
        found = failure;
  return found;
}

void Findings::report(unsigned definition, const Narration *narration, FileResult &result) const {
  const Definition &own = subject.program.definitions[definition];
  Verdict verdict = verdicts.of(definition);
  DefinitionResult &made =
      result.definitions.emplace_back(DefinitionResult{own.name, own.range, verdict});
  if (narration && !verdicts.isSeenToEnd(definition) && verdict != Verdict::Unknown &&
      verdict != Verdict::Conditional)
    for (unsigned component : componentsOf(definition))
      llvm::append_range(made.explanation, narration->linesByComponent[component]);
  if (!isFailure(verdict)) {
    made.reason =
        verdict == Verdict::Skipped   ? own.whySkipped
        : verdict == Verdict::Partial ? "declared partial, and not judged"
        : verdict == Verdict::Assumed
            ? (own.functions.front()->isLemma() ? "taken to be true" : "taken to be total")
        : verdict == Verdict::Conditional ? whyConditional(definition)
                                          : whyItEnds(definition);
    made.assumes = verdicts.assumptionsOf(definition);
    made.reason += describeAssumptions(made.assumes);
    return;
  }

  // The search leaves every goal with a proof or a failure, unless it is cut short.
  const blame::Report timedOut{TimedOut().what()}, *failure = failureOf(definition);
  if (!failure)
    failure = &timedOut;
  made.reason = failure->reason;
  made.mayBeConditional = verdicts.mayBeConditional(definition);
  made.call = failure->call ? failure->call : own.range;
  // The proof of a lemma may loop, but it is never run, and no expression names it.
  if (verdict == Verdict::Diverges)
    made.witness = failure->witness;
  llvm::SmallVector<const Definition *, 2> culprits = failure->culprits;
  llvm::sort(culprits, [&](const Definition *left, const Definition *right) {
    return verdicts.indexOf(left) < verdicts.indexOf(right);
  });
  for (const Definition *culprit : culprits)
    made.culprits.push_back(culprit->name);
  result.diagnostics.push_back(errorFor(definition, *failure, made));
}

std::string Findings::headline(unsigned definition, const blame::Report &failure) const {
  const Definition &own = subject.program.definitions[definition];
  bool isCodata = mayBeEndless(subject.program, *verdicts.entriesOf(definition).front());
  if (verdicts.of(definition) == Verdict::Diverges)
    return quote(own.name) + (isCodata ? " is not productive" : " does not terminate");
  std::string claim;
  if (failure.failedHint)
    claim = "the hint " + quote(explain::excerpt(failure.failedHint));
  else if (own.functions.front()->isLemma())
    claim = "the lemma " + quote(own.name);
  else
    return "cannot prove that " + quote(own.name) + (isCodata ? " is productive" : " terminates");
  return failure.isFalse ? claim + " is false" : "cannot prove " + claim;
}

Diagnostic Findings::errorFor(unsigned definition, const blame::Report &failure,
                              const DefinitionResult &made) const {
  Diagnostic error{.rule = spelling(made.verdict).str(),
                   .range = made.call,
                   .message = headline(definition, failure),
                   .subject = made.name};
  auto note = [&](std::string text) { error.notes.emplace_back().message = std::move(text); };
  if (made.witness && made.witness != made.name && !failure.reason.starts_with(*made.witness + " "))
    note("`" + *made.witness + "` does not end");
  if (!failure.failedHint || !failure.reason.ends_with("' is not proved"))
    note(failure.reason);
  llvm::append_range(error.notes, failure.notes);
  if (subject.instances.entries[definition].front()->isLemma() && failure.witness && !made.witness)
    note("its 'proof' is circular: an induction must go to smaller arguments");
  if (verdicts.isProvedAtInteger(definition))
    note("it is proved for Integer, but its type allows every instance, lawful or not; a signature "
         "can name the type");
  if (failure.counterexample)
    error.notes.push_back(*failure.counterexample);
  // A suggestion was checked at one number type, so it is no help if another fails too.
  auto fails = [&](const Function *entry) { return journal.reportOn(entry) != nullptr; };
  if (failure.suggestion && llvm::count_if(verdicts.entriesOf(definition), fails) == 1) {
    error.fix = failure.suggestion->fix;
    std::string hint = "`" + error.fix->line + "`";
    if (failure.suggestion->advice.back() == ':') {
      note(failure.suggestion->advice);
      note("add " + hint);
    } else {
      note(failure.suggestion->advice + " " + hint);
    }
  }
  if (!error.fix && !failure.advice.empty() && !verdicts.isProvedAtInteger(definition))
    note(failure.advice);
  for (Note &each : error.notes)
    each.message = abbreviate(each.message, longestNote);
  return error;
}

std::vector<CallEdge> Findings::callGraph(llvm::ArrayRef<unsigned> selected) const {
  std::set<std::pair<unsigned, unsigned>> offending;
  for (unsigned definition : selected)
    if (const blame::Report *failure = failureOf(definition);
        failure && isFailure(verdicts.of(definition))) {
      std::vector<unsigned> round;
      for (const Function *function : failure->cycle)
        if (function->owner)
          round.push_back(verdicts.indexOf(function->owner));
      round.erase(std::unique(round.begin(), round.end()), round.end());
      if (round.size() > 1 && round.front() == round.back())
        round.pop_back();
      for (size_t i = 0; i < round.size(); ++i)
        offending.emplace(round[i], round[(i + 1) % round.size()]);
    }
  std::vector<CallEdge> edges;
  const auto &definitions = subject.program.definitions;
  for (unsigned callee = 0; callee < definitions.size(); ++callee)
    for (unsigned caller : verdicts.directCallersOf(callee))
      if (std::binary_search(selected.begin(), selected.end(), caller) &&
          !offending.contains({caller, callee}))
        edges.push_back({definitions[caller].name, definitions[callee].name});
  for (auto [caller, callee] : offending)
    edges.push_back({definitions[caller].name, definitions[callee].name, true});
  return edges;
}

} // namespace termcheck
