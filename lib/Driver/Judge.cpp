#include "Judge.h"

#include "Schedule.h"
#include "Verdicts.h"

#include "termcheck/Report/Outcome.h"

namespace termcheck {

Judge::Judge(const abstraction::Subject &checked, const Options &given, search::SearchCache *cache)
    : subject(checked), options(given), context(subject, kernel,
                                                {options.effort, wantsProofs, options.seeksLoops,
                                                 cache, options.onTrace ? &tracer : nullptr}) {}

bool Judge::run(llvm::ArrayRef<unsigned> selected) try {
  Schedule schedule(context, journal, selected, options);
  schedule.run(selected);
  if (options.only.empty())
    return true;
  // A caller that was not selected may yet make a definition `conditional`.
  Verdicts verdicts(subject, kernel);
  std::vector<unsigned> open;
  llvm::copy_if(selected, std::back_inserter(open), [&](unsigned definition) {
    return isFailure(verdicts.of(definition)) && verdicts.mayBeConditional(definition);
  });
  schedule.run(verdicts.withCallers(open));
  return true;
} catch (const TimedOut &) {
  return false;
}

} // namespace termcheck
