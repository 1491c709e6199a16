#include "Backend.h"

#include "termcheck/Basic/Statistics.h"

#include "llvm/ADT/ScopeExit.h"

#include <condition_variable>

namespace termcheck::logic {
namespace {

/// In Z3's own units of work. One question may take about a quarter of a second.
constexpr unsigned workPerQuestion = 2'000'000;
constexpr uint64_t unitsPerQuestion = 100;

} // namespace

Session::Session(uint64_t work) : budget(work, "the search outgrew its budget") {}

Session::~Session() {
  PhaseTimer timer(Phase::Solver);
  started.reset();
}

Session::Backend &Session::backend() {
  if (!started) {
    PhaseTimer timer(Phase::Solver);
    ++statistics.solverContexts;
    started = std::make_unique<Backend>();
  }
  return *started;
}

Session::Backend::Backend() {
  Deadline deadline = DeadlineScope::current();
  if (!deadline)
    return;
  alarm = std::jthread([this, next = *deadline](const std::stop_token &stop) mutable {
    // Z3 forgets an interrupt that comes just before a question, so the alarm repeats.
    constexpr std::chrono::milliseconds interval(20);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any wake;
    for (; !wake.wait_until(lock, stop, next, [&] { return stop.stop_requested(); });
         next = std::chrono::steady_clock::now() + interval)
      if (isSolving)
        z3.interrupt();
  });
}

z3::solver Session::Backend::newSolver() {
  z3::solver solver(z3, z3::solver::simple());
  z3::params options(z3);
  options.set("rlimit", workPerQuestion);
  options.set("ctrl_c", false);
  options.set("auto_config", false);
  // Measured on our many small questions: the older simplex is the quickest, with no propagation
  // and no filtering for relevance.
  options.set("arith.solver", 2U);
  options.set("arith.propagation_mode", 0U);
  options.set("arith.propagate_eqs", false);
  options.set("relevancy", 0U);
  solver.set(options);
  return solver;
}

z3::check_result Session::Backend::check(z3::solver &solver, const z3::expr_vector &assumed,
                                         Budget &budget) {
  checkDeadline();
  ++statistics.solverCalls;
  if (weight > 1)
    solver.set("rlimit", static_cast<unsigned>(workPerQuestion / weight));
  isSolving = true;
  z3::check_result result = [&] {
    auto finish = llvm::make_scope_exit([&] { isSolving = false; });
    return solver.check(assumed);
  }();
  // An answer that the alarm may have cut short is never used.
  checkDeadline();
  z3::stats counters = solver.statistics();
  uint64_t before = workDone;
  for (unsigned i = 0; i < counters.size(); ++i)
    if (counters.key(i) == "rlimit count")
      workDone = counters.is_uint(i) ? counters.uint_value(i)
                                     : static_cast<uint64_t>(counters.double_value(i));
  budget.spend(unitsPerQuestion + (workDone - before) * weight / z3WorkPerUnit);
  return result;
}

z3::expr Session::Backend::numeral(const BigInt &value, const z3::sort &sort) {
  if (std::optional<int64_t> small = value.toInt64())
    return {z3, Z3_mk_int64(z3, *small, sort)};
  return {z3, Z3_mk_numeral(z3, value.str().c_str(), sort)};
}

z3::expr Session::Backend::linear(const Sum &sum, const z3::sort &sort,
                                  llvm::function_ref<z3::expr(Variable)> variable) {
  z3::expr_vector terms(z3);
  for (const Sum::Term &term : sum.terms()) {
    weight = std::max<uint64_t>(weight, term.factor.words() / 2);
    terms.push_back(term.factor == 1 ? variable(term.variable)
                                     : numeral(term.factor, sort) * variable(term.variable));
  }
  if (sum.constant() != 0 || terms.empty())
    terms.push_back(numeral(sum.constant(), sort));
  return terms.size() == 1 ? terms[0] : z3::sum(terms);
}

BigInt toBigInt(const z3::expr &numeral) {
  if (int64_t small = 0; numeral.is_numeral_i64(small))
    return small;
  return BigInt::parse(Z3_get_numeral_string(numeral.ctx(), numeral)).value();
}

} // namespace termcheck::logic
