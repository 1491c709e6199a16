#include "Schedule.h"

#include "llvm/ADT/ScopeExit.h"

#include <condition_variable>
#include <queue>

namespace termcheck {

using core::Function;
using core::Reading;

Schedule::Schedule(search::SearchContext &context, Journal &notes,
                   llvm::ArrayRef<unsigned> reported, const Options &given)
    : subject(context.subject), prover(context), journal(notes), options(given),
      goals(subject.graph.components().size()), isClaimed(goals.size()) {
  auto add = [&](const Function *function, bool isReported) {
    goals[subject.graph[function].component].push_back({function, isReported});
  };
  for (const Function *function : subject.instances.functions)
    for (const core::Hint &hint : function->hints.all())
      add(hint.function, false);
  llvm::SmallPtrSet<const Function *, 8> reportedProofs;
  for (unsigned i = 0; i < subject.instances.entries.size(); ++i) {
    const core::Definition &definition = subject.program.definitions[i];
    if (definition.isPartial || definition.functions.front()->isAssumed)
      continue;
    bool isReported = std::binary_search(reported.begin(), reported.end(), i);
    for (const Function *entry : subject.instances.entries[i]) {
      add(entry, isReported);
      if (isReported && entry->isLemma())
        reportedProofs.insert(entry->hints.proof.function);
    }
    for (Reading reading : {Reading::KeptClosures, Reading::Laziest, Reading::Example})
      for (const Function *entry : subject.instances.entriesOf(i, reading))
        add(entry, isReported && reading == Reading::Example);
  }
  for (const Function *proof : subject.instances.lemmaProofs) {
    const auto &own = goals[subject.graph[proof->lemma].component];
    if (llvm::none_of(own,
                      [&](const search::Goal &goal) { return goal.function == proof->lemma; }) &&
        !proof->lemma->generic->isAssumed)
      add(proof->lemma, false);
    add(proof, reportedProofs.contains(proof));
  }
}

llvm::SmallVector<unsigned, 8> Schedule::prerequisitesOf(unsigned component) const {
  const abstraction::Component &own = subject.graph.components()[component];
  llvm::SmallVector<unsigned, 8> needed(own.dependencies.begin(), own.dependencies.end());
  if (own.lastLemma)
    needed.push_back(*own.lastLemma);
  return needed;
}

std::vector<unsigned> Schedule::claimComponents(llvm::ArrayRef<const Function *> entries) {
  std::vector<unsigned> claimed;
  auto claim = [&](unsigned component) {
    if (!isClaimed[component])
      claimed.push_back(component);
    isClaimed[component] = true;
  };
  for (const Function *entry : entries)
    claim(subject.graph[entry->isLemma() ? entry->hints.proof.function : entry].component);
  for (size_t i = 0; i < claimed.size(); ++i)
    llvm::for_each(prerequisitesOf(claimed[i]), claim);
  llvm::sort(claimed);
  return claimed;
}

bool Schedule::prove(unsigned component, bool isHurried) {
  if (options.onProgress && !goals[component].empty())
    if (const Function *function = goals[component].front().function; function->range)
      options.onProgress(function->range.file->path(), function->name);
  Journal::Writer writer(journal, component);
  return prover.prove(component, goals[component], writer, isHurried);
}

void Schedule::run(llvm::ArrayRef<const Function *> entries) {
  std::vector<unsigned> claimed = claimComponents(entries);
  std::vector<unsigned> waitsFor(goals.size());
  std::vector<llvm::SmallVector<unsigned, 2>> dependents(goals.size());
  // Under a time limit, a hard definition waits for the easy ones, so that it cannot starve them.
  using Turn = std::pair<bool /*isSecond*/, unsigned>;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> ready;
  for (unsigned component : claimed) {
    for (unsigned dependency : prerequisitesOf(component))
      if (std::binary_search(claimed.begin(), claimed.end(), dependency)) {
        ++waitsFor[component];
        dependents[dependency].push_back(component);
      }
    if (waitsFor[component] == 0)
      ready.emplace(false, component);
  }
  std::mutex mutex;
  std::condition_variable changed;
  size_t left = claimed.size();
  bool isOver = false;
  auto work = [&] {
    // A thread leaves when all is done or when it throws; either way the others should follow.
    auto dismiss = llvm::make_scope_exit([&] {
      std::lock_guard lock(mutex);
      isOver = true;
      changed.notify_all();
    });
    for (std::unique_lock lock(mutex);;) {
      changed.wait(lock, [&] { return isOver || left == 0 || !ready.empty(); });
      if (isOver || left == 0)
        return;
      auto [isSecond, component] = ready.top();
      ready.pop();
      bool isHurried = !isSecond && options.timeoutSeconds && !options.onTrace && !ready.empty();
      lock.unlock();
      bool isDone = prove(component, isHurried);
      lock.lock();
      if (!isDone) {
        ready.emplace(true, component);
        continue;
      }
      --left;
      for (unsigned dependent : dependents[component])
        if (--waitsFor[dependent] == 0)
          ready.emplace(false, dependent);
      if (ready.size() > 1)
        changed.notify_all();
    }
  };
  if (size_t threads = options.onTrace ? 1 : std::min<size_t>(options.jobs, left); threads > 1)
    runOnThreads(threads, work);
  else
    work();
}

} // namespace termcheck
