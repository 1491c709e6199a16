#include "Polyhedron.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

#include <map>

namespace termcheck::search {

using namespace logic;

namespace {

class Implicant {
public:
  explicit Implicant(const Model &found) : model(found) {}

  std::vector<Sum> atLeastZero, zero;

  /// Adds comparisons that give `formula` the value that it has in the model.
  void justify(Formula formula) {
    while (formula->connective == Connective::Not)
      formula = formula->operands[0];
    if (!justified.insert(formula).second)
      return;
    checkLimits();
    bool holds = model.satisfies(formula);
    const Sum &sum = formula->sum;
    if (formula->connective == Connective::AtLeastZero)
      atLeastZero.push_back(holds ? sum : -sum - 1);
    else if (formula->connective == Connective::IsZero && holds)
      zero.push_back(sum);
    else if (formula->connective == Connective::IsZero)
      atLeastZero.push_back((model.valueOf(sum) > 0 ? sum : -sum) - 1);
    else if (formula->connective == Connective::And && !holds)
      justify(cheapestFalse(formula));
    else
      for (Formula operand : formula->operands)
        justify(operand);
  }

private:
  /// One that is justified already, or else the last: in an implication, the conclusion.
  Formula cheapestFalse(Formula conjunction) const {
    Formula chosen = nullptr;
    for (Formula operand : conjunction->operands)
      if (!model.satisfies(operand)) {
        Formula positive = operand->connective == Connective::Not ? operand->operands[0] : operand;
        if (positive->connective == Connective::Flag || justified.contains(positive))
          return operand;
        chosen = operand;
      }
    return chosen;
  }

  const Model &model;
  llvm::DenseSet<Formula> justified;
};

/// Rounds each bound to the integers, and keeps the tightest in each direction.
void tighten(std::vector<Sum> &bounds) {
  std::vector<Sum> kept;
  std::unordered_multimap<size_t, size_t> byDirection;
  for (const Sum &loose : bounds) {
    if (loose.isConstant())
      continue;
    Sum bound = loose.dividedBy(loose.content());
    size_t hash = (bound - bound.constant()).hash();
    auto [entry, end] = byDirection.equal_range(hash);
    while (entry != end && kept[entry->second].terms() != bound.terms())
      ++entry;
    if (entry == end) {
      byDirection.emplace(hash, kept.size());
      kept.push_back(std::move(bound));
    } else if (bound.constant() < kept[entry->second].constant()) {
      kept[entry->second] = std::move(bound);
    }
  }
  bounds = std::move(kept);
}

/// Removes the variables that can be removed without adding constraints.
class Eliminator {
public:
  Eliminator(llvm::ArrayRef<Sum> atLeastZero, llvm::ArrayRef<Sum> zero,
             llvm::ArrayRef<Sum> observed) {
    for (auto [sums, role] :
         {std::pair(observed, Observed), {zero, Zero}, {atLeastZero, AtLeastZero}})
      for (const Sum &sum : sums)
        add(sum, role);
  }

  Polyhedron run() && {
    for (size_t i = 0, count = rows.size(); i < count; ++i)
      if (rows[i].role == Zero)
        solve(i);
    for (bool changed = true; std::exchange(changed, false);)
      for (const auto &entry : rowsWith)
        changed |= project(entry.first);
    Polyhedron polyhedron;
    for (Row &row : rows)
      if (row.role != Gone)
        (row.role == Observed ? polyhedron.observed : polyhedron.atLeastZero)
            .push_back(std::move(row.sum));
    tighten(polyhedron.atLeastZero);
    return polyhedron;
  }

private:
  enum Role : uint8_t { Observed, Zero, AtLeastZero, Gone };
  struct Row {
    Sum sum;
    Role role;
  };

  void add(const Sum &sum, Role role) {
    for (const Sum::Term &term : sum.terms())
      rowsWith[term.variable].push_back(rows.size());
    rows.push_back(
        {role == Observed || sum.isConstant() ? sum : sum.dividedBy(sum.content()), role});
  }

  void solve(size_t index) {
    checkLimits();
    Sum equation = rows[index].sum;
    rows[index].role = Gone;
    if (equation.isConstant())
      return;
    equation = equation.dividedBy(equation.content());
    auto terms = llvm::reverse(equation.terms());
    auto unit = llvm::find_if(terms, [](const Sum::Term &term) { return term.factor.abs() == 1; });
    if (unit == terms.end()) {
      add(equation, AtLeastZero);
      return add(-equation, AtLeastZero);
    }
    for (size_t user : std::exchange(rowsWith[unit->variable], {}))
      if (BigInt factor = rows[user].sum.factorOf(unit->variable);
          factor != 0 && rows[user].role != Gone) {
        rows[user].sum = rows[user].sum.plusMultiple(equation, -factor * unit->factor);
        for (const Sum::Term &term : equation.terms())
          rowsWith[term.variable].push_back(user);
      }
  }

  /// One step of Fourier-Motzkin elimination.
  bool project(Variable variable) {
    checkLimits();
    llvm::SmallSetVector<size_t, 4> lower, upper;
    for (size_t user : rowsWith[variable])
      if (int sign = rows[user].role == Gone ? 0 : rows[user].sum.factorOf(variable).sign()) {
        if (rows[user].role == Observed)
          return false;
        (sign > 0 ? lower : upper).insert(user);
      }
    size_t count = lower.size() + upper.size();
    if (count == 0 || lower.size() * upper.size() > count)
      return false;
    for (size_t low : lower)
      for (size_t high : upper)
        add((rows[low].sum * -rows[high].sum.factorOf(variable))
                .plusMultiple(rows[high].sum, rows[low].sum.factorOf(variable)),
            AtLeastZero);
    for (size_t user : std::exchange(rowsWith[variable], {}))
      if (lower.contains(user) || upper.contains(user))
        rows[user].role = Gone;
    return true;
  }

  std::vector<Row> rows;
  /// May list a row more than once, or one that has lost the variable.
  std::map<Variable, llvm::SmallVector<size_t, 4>> rowsWith;
};

} // namespace

Polyhedron polyhedronOver(Formula formula, const Dependencies &needed,
                          llvm::ArrayRef<Sum> observed) {
  llvm::SetVector<Formula> stated(needed.axioms.begin(), needed.axioms.end());
  stated.insert(formula);
  std::vector<Sum> atLeastZero, zero;
  for (size_t i = 0; i < stated.size(); ++i) {
    Formula part = stated[i];
    if (part->connective == Connective::And)
      stated.insert(part->operands.begin(), part->operands.end());
    else if (part->connective == Connective::AtLeastZero || part->connective == Connective::IsZero)
      (part->connective == Connective::IsZero ? zero : atLeastZero).push_back(part->sum);
    else if (part->connective == Connective::Not &&
             part->operands[0]->connective == Connective::AtLeastZero)
      atLeastZero.push_back(-part->operands[0]->sum - 1);
  }
  return Eliminator(atLeastZero, zero, observed).run();
}

Polyhedron polyhedronAround(Formula formula, const Dependencies &needed, const Model &model,
                            llvm::ArrayRef<Sum> observed) {
  Implicant implicant(model);
  implicant.justify(formula);
  for (Formula axiom : needed.axioms)
    implicant.justify(axiom);
  return Eliminator(implicant.atLeastZero, implicant.zero, observed).run();
}

} // namespace termcheck::search
