#include "termcheck/Basic/Limits.h"

#include <exception>
#include <mutex>
#include <pthread.h>
#include <utility>
#include <vector>

namespace termcheck {
namespace {

constexpr size_t threadStackBytes = size_t{256} << 20;
/// Left free for code that does not call checkLimits, Z3 above all.
constexpr size_t reservedStackBytes = size_t{32} << 20;
constexpr unsigned checksPerClockReading = 256;

thread_local Deadline threadDeadline;
thread_local const std::atomic<bool> *cancellation = nullptr;
thread_local uintptr_t lowestSafeFrame = 0;
thread_local unsigned checkCount = 0;

uintptr_t currentFrame() { return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)); }

struct Team {
  llvm::function_ref<void()> work;
  Deadline deadline;
  const std::atomic<bool> *cancellation;
  std::mutex mutex = {};
  std::exception_ptr failure = {};
};

void *runMember(void *argument) {
  auto &team = *static_cast<Team *>(argument);
  lowestSafeFrame = currentFrame() - (threadStackBytes - reservedStackBytes);
  threadDeadline = team.deadline;
  cancellation = team.cancellation;
  try {
    team.work();
  } catch (...) {
    std::lock_guard lock(team.mutex);
    team.failure = std::current_exception();
  }
  return nullptr;
}

} // namespace

DeadlineScope::DeadlineScope(Deadline deadline) : outer(threadDeadline) {
  threadDeadline = deadline;
}
DeadlineScope::~DeadlineScope() { threadDeadline = outer; }
Deadline DeadlineScope::current() { return threadDeadline; }

Uninterrupted::Uninterrupted() : outerLimit(std::exchange(lowestSafeFrame, 0)) {}
Uninterrupted::~Uninterrupted() { lowestSafeFrame = outerLimit; }

void cancelWhen(const std::atomic<bool> *flag) { cancellation = flag; }

void checkDeadline() {
  if (threadDeadline &&
      ((cancellation && *cancellation) || std::chrono::steady_clock::now() >= *threadDeadline))
    throw TimedOut();
}

void checkLimits() {
  if (currentFrame() < lowestSafeFrame)
    throw Exhausted("the program is nested too deeply");
  if (++checkCount % checksPerClockReading == 0)
    checkDeadline();
}

// llvm::thread aborts when it cannot start a thread; under a memory cap we go on with fewer.
void runOnThreads(unsigned count, llvm::function_ref<void()> work) {
  Team team{work, threadDeadline, cancellation};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, threadStackBytes);
  std::vector<pthread_t> threads;
  for (pthread_t thread{};
       threads.size() < count && pthread_create(&thread, &attributes, runMember, &team) == 0;)
    threads.push_back(thread);
  pthread_attr_destroy(&attributes);
  if (threads.empty())
    throw Exhausted("there is not enough memory to start a thread");
  for (pthread_t thread : threads)
    pthread_join(thread, nullptr);
  if (team.failure)
    std::rethrow_exception(team.failure);
}

} // namespace termcheck
