// What the solver and the linear programs share of Z3.
#pragma once

#include "termcheck/Logic/Solver.h"

#include <atomic>
#include <thread>
#include <z3++.h>

namespace termcheck::logic {

/// Z3 counts its own work in smaller units than our budgets do.
constexpr uint64_t z3WorkPerUnit = 8;

struct Session::Backend {
  Backend();

  z3::context z3;
  /// Z3's count of the work done in this context.
  uint64_t workDone = 0;

  z3::solver newSolver();
  /// Runs the solver within a fixed amount of work, and charges for what it took.
  z3::check_result check(z3::solver &solver, const z3::expr_vector &assumed, Budget &budget);
  z3::expr numeral(const BigInt &value, const z3::sort &sort);
  z3::expr linear(const Sum &sum, const z3::sort &sort,
                  llvm::function_ref<z3::expr(Variable)> variable);

private:
  /// What one unit of Z3's work counts for. Z3 counts a step the same however long its numbers are.
  uint64_t weight = 1;
  std::atomic<bool> isSolving = false;
  /// Interrupts Z3 at the deadline.
  std::jthread alarm;
};

BigInt toBigInt(const z3::expr &numeral);

} // namespace termcheck::logic
