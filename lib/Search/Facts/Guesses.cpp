// How guesses are weakened, and turned into formulas and clauses.

#include "Guesses.h"

#include <set>

namespace termcheck::search {

constexpr unsigned mostRaises = 4;

int64_t Guesses::clamp(const BigInt &value) {
  return *std::clamp(value, BigInt(-hugeValue), BigInt(hugeValue)).toInt64();
}

bool Guesses::observe(const Point &point, bool isFromSolver) {
  auto valueOf = [&](const Terms &terms) -> std::optional<int64_t> {
    int64_t sum = 0;
    for (Term term : terms) {
      if (!point[term.gauge] || (lengths[term.gauge] && point[*lengths[term.gauge]] == 0))
        return std::nullopt;
      sum += term.factor * *point[term.gauge];
    }
    return sum;
  };
  llvm::SmallVector<Case *, 16> active;
  for (Case &when : cases)
    if (std::optional<int64_t> value = valueOf(when.terms); value && *value + when.constant >= 0)
      active.push_back(&when);
  bool changed = false;
  for (size_t shape = 0; shape < templates.size(); ++shape) {
    const Terms &terms = templates[shape].terms;
    std::optional<int64_t> value = valueOf(terms);
    if (value && templates[shape].testsZero)
      value = *value == 0 ? hugeValue : 0;
    for (Case *when : active) {
      if (!value || *value <= when->bounds[shape])
        continue;
      auto rung =
          llvm::lower_bound(thresholds, terms.size() > 2 ? std::max(*value, -smallBound) : *value);
      bool isLost = rung == thresholds.end() || (terms.size() > 2 && *rung > smallBound) ||
                    (isFromSolver && ++when->raises[shape] > mostRaises);
      when->bounds[shape] = isLost ? unbounded : *rung;
      // A bound that the solver keeps pushing skips the program's constants.
      if (!isLost && when->raises[shape] > 1 && *rung < -smallBound)
        when->bounds[shape] = -smallBound;
      changed = true;
    }
  }
  if (changed)
    current.reset();
  return changed;
}

void Guesses::observe(const ConcreteCall &call, core::TypeShapes &shapes) {
  Point point;
  for (const Gauge &gauge : gauges) {
    std::optional<BigInt> value = readConcrete(gauge.feature, call, shapes);
    point.push_back(value ? std::optional(clamp(*value)) : std::nullopt);
  }
  observe(point, false);
}

int64_t Guesses::boundOf(const Case &when, unsigned shape) const {
  int64_t bound = std::min(when.bounds[shape], cases[0].bounds[shape]);
  const Terms &terms = templates[shape].terms;
  if (terms.size() == 1 && terms[0].factor < 0 && gauges[terms[0].gauge].least)
    return std::min<int64_t>(bound, -*gauges[terms[0].gauge].least);
  return bound;
}

bool Guesses::isImplied(const Case &when, unsigned shape) const {
  const Template &own = templates[shape];
  int64_t bound = when.bounds[shape];
  if (bound == unbounded || (&when != cases.data() && cases[0].bounds[shape] <= bound))
    return true;
  if (own.terms.empty())
    return bound != never;
  if (when.bounds[0] == never)
    return true;
  if (own.testsZero)
    return std::min(boundOf(when, own.splits[0].first), boundOf(when, own.splits[0].second)) < 0 ||
           !llvm::all_of(when.terms,
                         [&](Term term) {
                           return gauges[term.gauge].isTest() &&
                                  readsResult(gauges[term.gauge].feature);
                         }) ||
           when.terms.empty();
  if (bound != never && own.terms.size() == 1) {
    const Gauge &gauge = gauges[own.terms[0].gauge];
    if (own.terms[0].factor < 0 ? gauge.least && bound >= -*gauge.least
                                : gauge.isTest() && bound >= 1)
      return true;
  }
  // The case itself says -terms ≤ constant.
  if (bound >= when.constant && llvm::all_of_zip(own.terms, when.terms, [](Term left, Term right) {
        return left.gauge == right.gauge && left.factor == -right.factor;
      }))
    return true;
  return llvm::any_of(own.splits, [&](std::pair<unsigned, unsigned> split) {
    int64_t first = boundOf(when, split.first), second = boundOf(when, split.second);
    if (first == never || second == never)
      return true;
    return first != unbounded && second != unbounded && first + second <= bound;
  });
}

const std::vector<Guesses::Guess> &Guesses::essentials() {
  if (current)
    return *current;
  current.emplace();
  for (const Case &when : cases) {
    std::set<llvm::SmallVector<unsigned, 4>> neverTogether;
    for (unsigned shape = 0; shape < templates.size(); ++shape) {
      if (isImplied(when, shape))
        continue;
      llvm::SmallVector<unsigned, 4> mentioned;
      for (Term term : templates[shape].terms)
        mentioned.push_back(term.gauge);
      if (when.bounds[shape] != never || neverTogether.insert(mentioned).second)
        current->push_back({&when, shape});
    }
  }
  return *current;
}

const std::vector<Reading> &Guesses::readingsOf(Abstraction &abstraction, const State &state) {
  auto [known, isNew] = readings.try_emplace(&state);
  for (size_t i = 0; isNew && i < gauges.size(); ++i)
    known->second.push_back(abstraction.read(gauges[i].feature, state));
  return known->second;
}

Formula Guesses::holds(Abstraction &abstraction, const State &state) {
  logic::Context &logic = abstraction.logic;
  const std::vector<Reading> &read = readingsOf(abstraction, state);
  abstraction.session.budget.spend(essentials().size());
  llvm::SmallVector<Formula, 32> each;
  for (auto [when, shape] : essentials()) {
    llvm::SmallVector<Formula, 8> premises;
    auto sumOf = [&](const Terms &terms) {
      Sum sum;
      for (Term term : terms) {
        premises.push_back(read[term.gauge].isPresent);
        if (lengths[term.gauge])
          premises.push_back(logic.atLeast(read[*lengths[term.gauge]].value, 1));
        sum = sum.plusMultiple(read[term.gauge].value, term.factor);
      }
      return sum;
    };
    Sum tested = sumOf(when->terms), bounded = sumOf(templates[shape].terms);
    premises.push_back(logic.atLeast(tested, BigInt(-when->constant)));
    if (templates[shape].testsZero)
      premises.push_back(logic.equal(bounded, 0));
    else if (when->bounds[shape] != never)
      premises.push_back(logic.above(bounded, BigInt(when->bounds[shape])));
    each.push_back(logic.negate(logic.all(premises)));
  }
  return logic.all(each);
}

bool Guesses::weaken(Abstraction &abstraction, Formula hypothesis, const State &state) {
  logic::Context &logic = abstraction.logic;
  const std::vector<Reading> &read = readingsOf(abstraction, state);
  std::vector<Sum> observed;
  for (const Reading &reading : read) {
    observed.push_back(reading.value);
    for (Formula atom : logic::atomsOf(reading.isPresent))
      observed.push_back(atom->sum);
  }
  logic::Model model;
  logic::Answer answer = abstraction.check(
      logic.all({hypothesis, logic.negate(holds(abstraction, state))}), &model, observed);
  if (answer == logic::Answer::Unsatisfiable)
    return false;
  Point point;
  for (const Reading &reading : read)
    point.push_back(model.satisfies(reading.isPresent)
                        ? std::optional(clamp(model.valueOf(reading.value)))
                        : std::nullopt);
  if (answer == logic::Answer::Unknown || !observe(point, true)) {
    if (essentials().empty())
      return false;
    for (Case &when : cases)
      when.bounds.assign(templates.size(), unbounded);
    current.reset();
  }
  return true;
}

Linear Guesses::linear(const Terms &terms, int64_t sign, int64_t constant) const {
  Linear made{{}, constant};
  for (Term term : terms)
    made.terms.push_back({gauges[term.gauge].feature, term.factor * sign});
  return made;
}

std::vector<Clause> Guesses::clauses() {
  std::vector<Clause> made;
  for (auto [when, shape] : essentials()) {
    std::vector<Linear> &alternatives = made.emplace_back().alternatives;
    if (!when->terms.empty())
      alternatives.push_back(linear(when->terms, 1, when->constant).complement());
    const Terms &terms = templates[shape].terms;
    for (Term term : terms)
      if (lengths[term.gauge])
        alternatives.push_back(linear({{*lengths[term.gauge], -1}}, 1, 0));
    // A sum that was never seen becomes a false one of the same features: one of them is absent.
    if (templates[shape].testsZero)
      alternatives.insert(alternatives.end(), {linear(terms, 1, -1), linear(terms, -1, -1)});
    else if (when->bounds[shape] != never)
      alternatives.push_back(linear(terms, -1, when->bounds[shape]));
    else if (!terms.empty())
      alternatives.push_back(linear(terms, 0, -1));
  }
  return made;
}

} // namespace termcheck::search
