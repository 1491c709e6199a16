#include "Backend.h"

#include "termcheck/Basic/Statistics.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/ScopeExit.h"

namespace termcheck::logic {

/// Z3 does not count the work of taking a formula in.
constexpr uint64_t workPerAxiom = 20;

BigInt Model::valueOf(const Sum &sum) const {
  BigInt value = sum.constant();
  for (const Sum::Term &term : sum.terms())
    value += term.factor * values.lookup(term.variable);
  return value;
}

bool Model::satisfies(Formula formula) const {
  switch (formula->connective) {
  case Connective::True:
    return true;
  case Connective::Flag:
    return valueOf(formula->sum) != 0;
  case Connective::AtLeastZero:
    return valueOf(formula->sum) >= 0;
  case Connective::IsZero:
    return valueOf(formula->sum) == 0;
  case Connective::Not:
    return !satisfies(formula->operands[0]);
  case Connective::And:
    break;
  }
  if (auto entry = known.find(formula); entry != known.end())
    return entry->second;
  checkLimits();
  bool holds = llvm::all_of(formula->operands, [&](Formula operand) { return satisfies(operand); });
  return known[formula] = holds;
}

struct Solver::Translation {
  Session::Backend &backend;
  const Context &context;
  z3::solver solver = backend.newSolver();
  /// The axioms that the solver holds, by its scopes from the outermost.
  std::vector<std::vector<Formula>> scopes = {};
  std::vector<z3::expr> variables = {}, formulas = {};

  static z3::expr &slot(std::vector<z3::expr> &table, size_t index, z3::context &z3) {
    while (table.size() <= index)
      table.emplace_back(z3);
    return table[index];
  }

  z3::expr variable(Variable index) {
    z3::context &z3 = backend.z3;
    z3::expr &known = slot(variables, index, z3);
    if (!static_cast<Z3_ast>(known)) {
      bool isFlag = context.info(index).meaning == Meaning::Flag;
      known = z3.constant(z3.int_symbol(static_cast<int>(index)),
                          isFlag ? z3.bool_sort() : z3.int_sort());
    }
    return known;
  }

  z3::expr formula(Formula node) {
    if (z3::expr known = slot(formulas, node->id, backend.z3); static_cast<Z3_ast>(known))
      return known;
    checkLimits();
    z3::expr made = translate(node);
    return formulas[node->id] = made;
  }

  /// Leaves the solver with exactly `axioms`, and says how many it had to take in. That costs more
  /// than solving, so scopes that hold only wanted axioms stay; and axioms that two questions in a
  /// row have shared get a scope of their own, since the next is likely to want them too.
  size_t hold(llvm::ArrayRef<Formula> axioms) {
    llvm::DenseSet<Formula> missing(axioms.begin(), axioms.end());
    auto isMissing = [&](Formula axiom) { return missing.contains(axiom); };
    size_t kept = 0;
    for (; kept < scopes.size() && llvm::all_of(scopes[kept], isMissing); ++kept)
      for (Formula axiom : scopes[kept])
        missing.erase(axiom);
    size_t count = missing.size();
    std::vector<Formula> shared, fresh;
    for (const std::vector<Formula> &scope : llvm::drop_begin(scopes, kept))
      llvm::copy_if(scope, std::back_inserter(shared),
                    [&](Formula axiom) { return missing.erase(axiom); });
    llvm::copy_if(axioms, std::back_inserter(fresh), isMissing);
    if (kept < scopes.size())
      solver.pop(scopes.size() - kept);
    scopes.resize(kept);
    for (std::vector<Formula> *scope : {&shared, &fresh})
      if (!scope->empty()) {
        solver.push();
        for (Formula axiom : scopes.emplace_back(std::move(*scope)))
          solver.add(formula(axiom));
      }
    return count;
  }

  z3::expr translate(Formula node) {
    switch (node->connective) {
    case Connective::True:
      return backend.z3.bool_val(true);
    case Connective::Flag:
      return variable(node->sum.terms().front().variable);
    case Connective::AtLeastZero:
    case Connective::IsZero: {
      z3::sort sort = backend.z3.int_sort();
      z3::expr left = backend.linear(node->sum - node->sum.constant(), sort,
                                     [&](Variable index) { return variable(index); });
      z3::expr right = backend.numeral(-node->sum.constant(), sort);
      return node->connective == Connective::IsZero ? left == right : left >= right;
    }
    case Connective::Not:
      return !formula(node->operands[0]);
    case Connective::And:
      break;
    }
    z3::expr_vector operands(backend.z3);
    for (Formula operand : node->operands)
      operands.push_back(formula(operand));
    return z3::mk_and(operands);
  }
};

Solver::Solver(Context &formulas, Session &owner) : context(formulas), session(owner) {}
Solver::~Solver() = default;

Answer Solver::check(Formula question, const Dependencies &needed, Model *model) {
  if (context.isFalse(question))
    return Answer::Unsatisfiable;
  session.budget.spend(needed.axioms.size() * (model ? 3 : 1));
  PhaseTimer timer(Phase::Solver);
  try {
    // If anything throws while the scopes change, the next question starts with a new solver.
    std::unique_ptr<Translation> changing = std::move(translation);
    if (!changing)
      changing = std::make_unique<Translation>(Translation{session.backend(), context});
    size_t takenIn = changing->hold(needed.axioms);
    translation = std::move(changing);
    session.budget.spend(takenIn * workPerAxiom);
    z3::solver &solver = translation->solver;
    solver.push();
    auto pop = llvm::make_scope_exit([&] { Z3_solver_pop(solver.ctx(), solver, 1); });
    solver.add(translation->formula(question));
    z3::check_result result =
        session.backend().check(solver, z3::expr_vector(solver.ctx()), session.budget);
    if (result != z3::sat)
      return result == z3::unsat ? Answer::Unsatisfiable : Answer::Unknown;
    if (model) {
      *model = {};
      z3::model found = solver.get_model();
      for (Variable variable : needed.variables) {
        z3::func_decl constant = translation->variable(variable).decl();
        if (!found.has_interp(constant)) {
          model->values[variable] = 0;
          continue;
        }
        z3::expr value = found.get_const_interp(constant);
        model->values[variable] = value.is_bool() ? BigInt(value.is_true()) : toBigInt(value);
      }
    }
    return Answer::Satisfiable;
  } catch (const z3::exception &) {
    translation.reset();
    return Answer::Unknown;
  }
}

} // namespace termcheck::logic
