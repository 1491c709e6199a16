#include "Backend.h"

#include "termcheck/Basic/Statistics.h"

namespace termcheck::logic {

/// Z3 does not count the work of starting up, or of reading.
constexpr uint64_t workPerScript = 2500, bytesPerUnit = 8;

ScriptAnswer checkScript(const std::string &script, const ScriptOptions &given, Budget &budget) {
  budget.spend(workPerScript + script.size() / bytesPerUnit);
  PhaseTimer timer(Phase::Solver);
  ++statistics.solverContexts;
  Session::Backend backend;
  try {
    z3::solver solver(backend.z3, z3::solver::simple());
    z3::params options(backend.z3);
    options.set("rlimit",
                static_cast<unsigned>(std::min<uint64_t>(given.work * z3WorkPerUnit, UINT32_MAX)));
    options.set("ctrl_c", false);
    options.set("auto_config", false);
    options.set("random_seed", given.seed);
    options.set("mbqi", false);
    options.set("qi.eager_threshold", static_cast<double>(given.depth));
    options.set("qi.lazy_threshold", static_cast<double>(given.depth));
    // The older simplex is the quicker, and the newer one the better at products.
    options.set("arith.solver", given.isNonlinear ? 6U : 2U);
    options.set("arith.nl", given.isNonlinear);
    options.set("arith.nl.delay", 0U); // Turn at once to the complete method, nlsat.
    solver.set(options);
    z3::expr_vector named(backend.z3);
    for (const z3::expr &assertion : backend.z3.parse_string(script.c_str()))
      if (assertion.is_const() && assertion.decl().decl_kind() == Z3_OP_UNINTERPRETED)
        named.push_back(assertion);
      else
        solver.add(assertion);
    ScriptAnswer answer{backend.check(solver, named, budget) == z3::unsat};
    if (answer.isUnsatisfiable)
      for (const z3::expr &name : solver.unsat_core())
        answer.core.push_back(name.decl().name().str());
    return answer;
  } catch (const z3::exception &) {
    return {};
  }
}

} // namespace termcheck::logic
