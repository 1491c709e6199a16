#include "Judge.h"

#include "Schedule.h"
#include "Verdicts.h"

#include "termcheck/Report/Outcome.h"

namespace termcheck {

Judge::Judge(const abstraction::Subject &checked, const Options &given, search::SearchCache *cache)
    : subject(checked), options(given), context(subject, kernel,
                                                {options.effort, wantsProofs, options.seeksLoops,
                                                 cache, options.onTrace ? &tracer : nullptr}) {}

bool Judge::isHiddenByClosures(unsigned definition) const {
  return llvm::any_of(subject.instances.entries[definition], [&](const core::Function *entry) {
    if (kernel.isTotal(entry) || kernel.diverges(entry) || entry->owner->isPartial)
      return false;
    const blame::Report *report = journal.reportOn(entry);
    return report && !report->cycle.empty() ? subject.graph[report->cycle.front()].mayStray
                                            : subject.graph[entry].mayStray;
  });
}

bool Judge::run(llvm::ArrayRef<unsigned> selected) try {
  Schedule schedule(context, journal, selected, options);
  auto judge = [&](llvm::ArrayRef<unsigned> definitions) {
    kernel::Functions entries;
    for (unsigned definition : definitions)
      llvm::append_range(entries, subject.instances.entries[definition]);
    schedule.run(entries);
    entries.clear();
    for (unsigned definition : definitions)
      if (!subject.instances.keptEntries.empty() && isHiddenByClosures(definition))
        llvm::append_range(entries, subject.instances.keptEntries[definition]);
    schedule.run(entries);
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
