#include "termcheck/Logic/Formula.h"

#include "termcheck/Basic/Hash.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"

namespace termcheck::logic {

Context::Context() : always(intern(Connective::True, 0, {})) { negate(always); }

Variable Context::add(VariableInfo variable) {
  variables.push_back(std::move(variable));
  return variables.size() - 1;
}

Group Context::newGroup(Group outer) {
  groups.push_back({outer});
  return groups.size();
}

Formula Context::intern(Connective connective, Sum sum, llvm::ArrayRef<Formula> operands) {
  size_t hash = mix(sum.hash(), static_cast<size_t>(connective));
  for (Formula operand : operands)
    hash = mix(hash, operand->id);
  for (auto [entry, end] = formulasByHash.equal_range(hash); entry != end; ++entry) {
    Formula known = entry->second;
    if (known->connective == connective && known->sum == sum && operands.equals(known->operands))
      return known;
  }
  auto id = static_cast<unsigned>(formulas.size());
  formulas.push_back({connective, id, std::move(sum), {operands.begin(), operands.end()}});
  return formulasByHash.emplace(hash, &formulas.back())->second;
}

Formula Context::negate(Formula formula) {
  if (!formula->negation) {
    auto id = static_cast<unsigned>(formulas.size());
    formulas.push_back({Connective::Not, id, 0, {formula}, formula});
    formula->negation = &formulas.back();
  }
  return formula->negation;
}

// The first factor is kept positive, so that a comparison and its opposite are one atom.
Formula Context::atLeast(const Sum &left, const Sum &right) {
  Sum gap = left - right;
  if (gap.isConstant())
    return truth(gap.constant() >= 0);
  if (BigInt divisor = gap.content(); divisor != 1)
    gap = gap.dividedBy(divisor);
  if (gap.terms().front().factor < 0)
    return negate(intern(Connective::AtLeastZero, -gap - 1, {}));
  return intern(Connective::AtLeastZero, std::move(gap), {});
}

Formula Context::equal(const Sum &left, const Sum &right) {
  Sum gap = left - right;
  if (gap.isConstant())
    return truth(gap.constant() == 0);
  BigInt divisor = gap.content();
  if (gap.constant().mod(divisor) != 0)
    return truth(false);
  gap = gap.dividedBy(divisor);
  return intern(Connective::IsZero, gap.terms().front().factor < 0 ? -gap : gap, {});
}

Formula Context::all(llvm::ArrayRef<Formula> conjuncts) {
  llvm::SmallVector<Formula, 4> kept;
  llvm::SmallDenseSet<Formula, 8> seen;
  for (Formula conjunct : conjuncts) {
    if (isFalse(conjunct) || (conjunct->negation && seen.contains(conjunct->negation)))
      return truth(false);
    if (!isTrue(conjunct) && seen.insert(conjunct).second)
      kept.push_back(conjunct);
  }
  if (kept.size() <= 1)
    return kept.empty() ? always : kept.front();
  return intern(Connective::And, 0, kept);
}

Formula Context::any(llvm::ArrayRef<Formula> disjuncts) {
  llvm::SmallVector<Formula, 4> negated;
  for (Formula disjunct : disjuncts)
    negated.push_back(negate(disjunct));
  return negate(all(negated));
}

Formula Context::choose(Formula condition, Formula then, Formula otherwise) {
  if (then == otherwise)
    return then;
  if (isTrue(then) || isTrue(otherwise))
    return isTrue(then) ? any({condition, otherwise}) : implies(condition, then);
  return any({all({condition, then}), all({negate(condition), otherwise})});
}

std::pair<Variable, bool> Context::name(const VariableInfo &wanted) {
  size_t hash =
      llvm::hash_combine(wanted.meaning, wanted.left.hash(), wanted.right.hash(), wanted.condition);
  for (auto [entry, end] = variablesByHash.equal_range(hash); entry != end; ++entry) {
    const VariableInfo &known = variables[entry->second];
    if (known.meaning == wanted.meaning && known.left == wanted.left &&
        known.right == wanted.right && known.condition == wanted.condition)
      return {entry->second, false};
  }
  return {variablesByHash.emplace(hash, add(wanted))->second, true};
}

Sum Context::choose(Formula condition, const Sum &then, const Sum &otherwise) {
  if (isTrue(condition) || isFalse(condition) || then == otherwise)
    return isFalse(condition) ? otherwise : then;
  auto [variable, isNew] = name({Meaning::Choice, then, otherwise, condition});
  Sum value = Sum::of(variable);
  if (isNew) {
    define(variable, choose(condition, equal(value, then), equal(value, otherwise)));
    // Bounds that need no case split keep a long row of choices cheap.
    if (Sum gap = then - otherwise; gap.isConstant())
      define(variable, gap.constant() > 0 ? all({atLeast(then, value), atLeast(value, otherwise)})
                                          : all({atLeast(otherwise, value), atLeast(value, then)}));
  }
  return value;
}

Sum Context::monus(const Sum &left, const Sum &right) {
  Sum gap = left - right;
  if (gap.isConstant())
    return gap.constant() < 0 ? 0 : gap;
  auto [variable, isNew] = name({Meaning::Monus, left, right});
  Sum value = Sum::of(variable);
  if (isNew)
    define(variable, choose(atLeast(gap, 0), equal(value, gap), equal(value, 0)));
  return value;
}

// The axioms are linear truths about multiplication, so the solver never meets a product.
Sum Context::product(const Sum &left, const Sum &right) {
  // Repeated squaring would fill the memory.
  constexpr size_t maxWords = 4096;
  for (const Sum *factor : {&left, &right})
    if (factor->constant().words() > maxWords || factor->content().words() > maxWords)
      throw Exhausted("its numbers are too large to reason about");
  if (left.isConstant() || right.isConstant())
    return left.isConstant() ? right * left.constant() : left * right.constant();
  bool isInOrder = left.hash() <= right.hash();
  auto [variable, isNew] =
      name({Meaning::Product, isInOrder ? left : right, isInOrder ? right : left});
  Sum value = Sum::of(variable);
  if (!isNew)
    return value;
  for (auto [first, second] : {std::pair(left, right), std::pair(right, left)})
    for (int factor : {0, 1, -1})
      define(variable, implies(equal(first, factor), equal(value, second * factor)));
  // With x, y ≥ 2, (x - 2)(y - 2) ≥ 0; and likewise for each other pair of signs.
  for (int leftSign : {1, -1})
    for (int rightSign : {1, -1}) {
      Sum x = left * leftSign, y = right * rightSign;
      define(variable, implies(all({atLeast(x, 2), atLeast(y, 2)}),
                               atLeast(value * (leftSign * rightSign), (x + y) * 2 - 4)));
    }
  return value;
}

Sum Context::quotient(const Sum &dividend, const Sum &divisor) {
  if (divisor == 1)
    return dividend;
  if (dividend.isConstant() && divisor.isConstant() && divisor != 0)
    return dividend.constant().div(divisor.constant());
  auto [variable, isNew] = name({Meaning::Quotient, dividend, divisor});
  Sum value = Sum::of(variable);
  if (isNew) {
    Sum rest = dividend - product(value, divisor);
    define(variable, implies(above(divisor, 0), all({atLeast(rest, 0), above(divisor, rest)})));
    define(variable, implies(above(0, divisor), all({atLeast(0, rest), above(rest, divisor)})));
  }
  return value;
}

void Context::define(Variable variable, Formula axiom) {
  auto &axioms = variables[variable].axioms;
  if (!isTrue(axiom) && (axioms.empty() || axioms.back() != axiom))
    axioms.push_back(axiom);
}

void Context::define(Variable variable, Group group, Formula axiom) {
  groups[group - 1].axioms.emplace_back(variable, axiom);
}

void Context::assume(Formula axiom) {
  for (Formula atom : atomsOf(axiom))
    for (const Sum::Term &term : atom->sum.terms())
      define(term.variable, axiom);
}

Dependencies Context::dependenciesOf(Formula question, llvm::ArrayRef<Sum> observed) const {
  Dependencies needed;
  llvm::DenseSet<Variable> knownVariables;
  llvm::DenseSet<Formula> knownAxioms, visited;
  std::vector<Formula> pending{question};
  auto addAxioms = [&](llvm::ArrayRef<Formula> axioms) {
    for (Formula axiom : axioms)
      if (knownAxioms.insert(axiom).second) {
        needed.axioms.push_back(axiom);
        pending.push_back(axiom);
      }
  };
  // Axioms whose group has been met, and whose variable has not.
  llvm::SmallDenseMap<Variable, llvm::SmallVector<Formula, 1>> waiting;
  auto addGroups = [&](Group group) {
    for (; group != noGroup && needed.groups.insert(group).second; group = groups[group - 1].outer)
      for (auto [variable, axiom] : groups[group - 1].axioms)
        if (knownVariables.contains(variable))
          addAxioms(axiom);
        else
          waiting[variable].push_back(axiom);
  };
  auto addVariables = [&](const Sum &first) {
    for (llvm::SmallVector<const Sum *, 2> sums{&first}; !sums.empty();)
      for (const Sum::Term &term : sums.pop_back_val()->terms())
        if (knownVariables.insert(term.variable).second) {
          const VariableInfo &own = variables[term.variable];
          needed.variables.push_back(term.variable);
          addAxioms(own.axioms);
          addAxioms(waiting.lookup(term.variable));
          addGroups(own.group);
          sums.push_back(&own.related);
        }
  };
  llvm::for_each(observed, addVariables);
  while (!pending.empty()) {
    checkLimits();
    Formula formula = pending.back();
    pending.pop_back();
    if (visited.insert(formula).second) {
      addVariables(formula->sum);
      llvm::append_range(pending, formula->operands);
    }
  }
  return needed;
}

std::vector<Formula> atomsOf(Formula formula) {
  std::vector<Formula> atoms;
  llvm::SmallVector<Formula, 16> pending{formula};
  llvm::SmallDenseSet<Formula, 16> visited;
  while (!pending.empty()) {
    Formula next = pending.pop_back_val();
    if (!visited.insert(next).second)
      continue;
    if (!next->sum.isConstant())
      atoms.push_back(next);
    pending.append(next->operands.rbegin(), next->operands.rend());
  }
  return atoms;
}

} // namespace termcheck::logic
