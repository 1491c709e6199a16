#include "Judge.h"

#include "Schedule.h"
#include "Verdicts.h"

#include "termcheck/Report/Outcome.h"

namespace termcheck {

using core::Function;
using core::Reading;

Judge::Judge(const abstraction::Subject &checked, const Options &given, search::SearchCache *cache)
    : subject(checked), options(given), context(subject, kernel,
                                                {options.effort, wantsProofs, options.seeksLoops,
                                                 cache, options.onTrace ? &tracer : nullptr}) {}

bool Judge::isWorthTrying(unsigned definition, Reading reading) const {
  auto isDecided = [&](Reading earlier) {
    llvm::ArrayRef<const Function *> entries = subject.instances.entriesOf(definition, earlier);
    return !entries.empty() && llvm::all_of(entries, [&](const Function *entry) {
      return kernel.isTotal(entry) || kernel.diverges(entry);
    });
  };
  if (reading == Reading::Plain)
    return true;
  if (subject.program.definitions[definition].isPartial || isDecided(Reading::Plain) ||
      isDecided(Reading::KeptClosures) || isDecided(Reading::Laziest))
    return false;
  if (reading == Reading::KeptClosures)
    return llvm::any_of(subject.instances.entries[definition],
                        [&](const Function *entry) { return isHiddenByClosures(entry); });
  return reading == Reading::Example ||
         llvm::any_of(subject.instances.entriesOf(definition, reading), [&](const Function *entry) {
           return subject.graph[entry].mayStray ||
                  core::TypeShapes::mentionsSuspension(entry->resultType);
         });
}

bool Judge::isHiddenByClosures(const Function *entry) const {
  if (kernel.isTotal(entry) || kernel.diverges(entry))
    return false;
  const blame::Report *report = journal.reportOn(entry);
  return subject.graph[report && !report->cycle.empty() ? report->cycle.front() : entry].mayStray;
}

bool Judge::run(llvm::ArrayRef<unsigned> selected) try {
  Schedule schedule(context, journal, selected, options);
  auto judge = [&](llvm::ArrayRef<unsigned> definitions) {
    for (Reading reading :
         {Reading::Plain, Reading::KeptClosures, Reading::Laziest, Reading::Example}) {
      kernel::Functions entries;
      for (unsigned definition : definitions)
        if (isWorthTrying(definition, reading))
          llvm::append_range(entries, subject.instances.entriesOf(definition, reading));
      if (!entries.empty())
        schedule.run(entries);
    }
    for (unsigned definition : definitions)
      if (const Function *entry = subject.instances.entries[definition].front();
          !kernel.diverges(entry) &&
          (!kernel.isTotal(entry) || mayBeEndless(subject.program, *entry)))
        kernel.runOnEveryInput(*entry);
  };
  judge(selected);
  if (options.only.empty())
    return true;
  // A caller that was not selected may yet make a definition `conditional`.
  Verdicts verdicts(subject, kernel);
  std::vector<unsigned> open;
  llvm::copy_if(selected, std::back_inserter(open), [&](unsigned definition) {
    return isFailure(verdicts.of(definition)) && verdicts.mayBeConditional(definition);
  });
  judge(verdicts.withCallers(open));
  return true;
} catch (const TimedOut &) {
  return false;
}

} // namespace termcheck
