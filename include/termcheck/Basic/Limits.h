// What stops work that has gone on too long: a wall-clock deadline, a budget of work, and the depth
// of the stack. Each throws, so interrupted work can never be taken for finished work.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>
#include <stdexcept>

namespace termcheck {

/// The deadline has passed.
struct TimedOut : std::runtime_error {
  TimedOut() : std::runtime_error("the time limit was reached") {}
};

/// A budget, or the stack, is spent. `what()` says which, in words fit for a report.
struct Exhausted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

using Deadline = std::optional<std::chrono::steady_clock::time_point>;

/// Sets this thread's deadline for as long as it lives.
class DeadlineScope {
public:
  explicit DeadlineScope(Deadline deadline);
  ~DeadlineScope();
  DeadlineScope(const DeadlineScope &) = delete;
  DeadlineScope &operator=(const DeadlineScope &) = delete;

  static Deadline current();

private:
  Deadline outer;
};

/// From now on this thread, and those that it starts, take any deadline to have passed while `flag`
/// is set.
void cancelWhen(const std::atomic<bool> *flag);

/// Lifts the deadline and the limit on the stack while it lives, for a small piece of work that
/// must not be left half done.
class Uninterrupted {
public:
  Uninterrupted();
  ~Uninterrupted();
  Uninterrupted(const Uninterrupted &) = delete;
  Uninterrupted &operator=(const Uninterrupted &) = delete;

private:
  DeadlineScope deadline{std::nullopt};
  uintptr_t outerLimit;
};

/// Throws TimedOut past the deadline, and Exhausted when the stack is nearly full. It is cheap:
/// call it in every loop or recursion whose length depends on the input.
void checkLimits();

/// Throws TimedOut past the deadline. Unlike checkLimits, it reads the clock every time.
void checkDeadline();

/// Runs `work` on `count` threads with large stacks and the caller's deadline, and waits for them.
/// If any throws, one of the exceptions is thrown again here.
void runOnThreads(unsigned count, llvm::function_ref<void()> work);

/// An allowance counted in work, not in time, so that verdicts do not depend on the machine.
class Budget {
public:
  Budget(uint64_t units, const char *whenSpent) : left(units), message(whenSpent) {}

  void spend(uint64_t units = 1) {
    checkLimits();
    if (units > left) {
      left = 0;
      throw Exhausted(message);
    }
    left -= units;
  }
  uint64_t remaining() const { return left; }

private:
  uint64_t left;
  const char *message;
};

} // namespace termcheck
