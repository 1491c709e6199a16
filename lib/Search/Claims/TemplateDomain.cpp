#include "TemplateDomain.h"

#include <set>

namespace termcheck::search {

using Term = Templates::Term;

TemplateDomain::TemplateDomain(Templates guessed) : templates(std::move(guessed)) {
  for (const Templates::Case &when : templates.cases) {
    std::vector<Bound> &own = bounds.emplace_back(templates.sums.size());
    for (size_t sum = 1; sum < own.size(); ++sum)
      if (!templates.isWorthGuessing(when, templates.sums[sum].terms))
        own[sum].value = unbounded;
  }
}

void TemplateDomain::widen(Bound &bound, int64_t value, const Terms &terms,
                           bool isFromSolver) const {
  constexpr int64_t small = Templates::smallBound;
  // Long sums are many, so they take only the small thresholds.
  bool isLong = terms.size() > 2;
  auto next = llvm::lower_bound(templates.thresholds, isLong ? std::max(value, -small) : value);
  bound.widenings += isFromSolver && bound.value != never;
  if (next == templates.thresholds.end() || (isLong && *next > small) ||
      bound.widenings > limits.maxWidenings)
    bound.value = unbounded;
  else // A bound that the solver keeps pushing skips the program's negative constants.
    bound.value = bound.widenings > 0 ? std::max(*next, -small) : *next;
}

bool TemplateDomain::observe(const Point &point, bool isFromSolver) {
  auto valueOf = [&](const Terms &terms) -> std::optional<int64_t> {
    int64_t sum = 0;
    for (Term term : terms) {
      std::optional<unsigned> length = templates.lengths[term.feature];
      if (!point[term.feature] || (length && point[*length] == 0))
        return std::nullopt;
      sum += term.factor * *point[term.feature];
    }
    return sum;
  };
  llvm::SmallVector<unsigned, 16> active;
  for (unsigned when = 0; when < bounds.size(); ++when)
    if (std::optional<int64_t> value = valueOf(templates.cases[when].terms);
        value && *value + templates.cases[when].constant >= 0)
      active.push_back(when);
  bool changed = false;
  for (size_t sum = 0; sum < templates.sums.size(); ++sum) {
    const Templates::Template &own = templates.sums[sum];
    std::optional<int64_t> value = valueOf(own.terms);
    // A disequality holds while its bound is finite, and a zero lifts that past all thresholds.
    if (value && own.isDisequality)
      value = *value == 0 ? Templates::hugeValue : 0;
    for (unsigned when : active)
      if (value && *value > bounds[when][sum].value) {
        widen(bounds[when][sum], *value, own.terms, isFromSolver);
        changed = true;
      }
  }
  if (changed)
    essentialClaims.reset();
  return changed;
}

bool TemplateDomain::observe(const ConcreteCall &call, core::TypeShapes &shapes) {
  Point point;
  for (const Candidate &candidate : templates.features) {
    std::optional<BigInt> value = readConcrete(candidate.feature, call, shapes);
    point.push_back(value ? std::optional(Templates::clamp(*value)) : std::nullopt);
  }
  return observe(point, false);
}

int64_t TemplateDomain::bestBound(Claim claim) const {
  int64_t bound = std::min(bounds[claim.when][claim.sum].value, bounds[0][claim.sum].value);
  const Terms &terms = templates.sums[claim.sum].terms;
  if (terms.size() == 1 && terms[0].factor < 0)
    if (std::optional<int> least = templates.features[terms[0].feature].least)
      return std::min<int64_t>(bound, -*least);
  return bound;
}

bool TemplateDomain::isImplied(Claim claim) const {
  const Templates::Template &own = templates.sums[claim.sum];
  const Templates::Case &when = templates.cases[claim.when];
  int64_t bound = bounds[claim.when][claim.sum].value;
  // It says nothing, or no more than holds in every case.
  if (bound == unbounded || (claim.when > 0 && bounds[0][claim.sum].value <= bound))
    return true;
  // The empty sum says whether the case happens at all, and if not, that is all there is to say.
  if (own.terms.empty())
    return bound != never;
  if (bounds[claim.when][0].value == never)
    return true;
  // A disequality is kept only as the meaning of a test's result, and if no strict bound implies
  // it.
  if (own.isDisequality) {
    auto testsResult = [&](Term term) {
      const Candidate &tested = templates.features[term.feature];
      return tested.isTest() && readsResult(tested.feature);
    };
    return when.terms.empty() || !llvm::all_of(when.terms, testsResult) ||
           std::min(bestBound({claim.when, own.splits[0].first}),
                    bestBound({claim.when, own.splits[0].second})) < 0;
  }
  // A size is never negative, and a test is at most 1.
  if (bound != never && own.terms.size() == 1) {
    const Candidate &feature = templates.features[own.terms[0].feature];
    if (own.terms[0].factor < 0 ? feature.least && bound >= -*feature.least
                                : feature.isTest() && bound >= 1)
      return true;
  }
  // The case says -T ≤ c. So a bound on S + kT, from "always", gives one on S.
  for (int64_t times = 1; times <= 2 && claim.when > 0; ++times)
    if (auto shifted = templates.positions.find(Templates::plus(own.terms, when.terms, times));
        shifted != templates.positions.end()) {
      int64_t known = shifted->second == 0 ? 0 : bestBound({0, shifted->second});
      if (known == never || (known != unbounded && known + times * when.constant <= bound))
        return true;
    }
  // The bounds of two shorter sums add up to it.
  return llvm::any_of(own.splits, [&](std::pair<unsigned, unsigned> split) {
    int64_t first = bestBound({claim.when, split.first});
    int64_t second = bestBound({claim.when, split.second});
    return first == never || second == never ||
           (first != unbounded && second != unbounded && first + second <= bound);
  });
}

const std::vector<TemplateDomain::Claim> &TemplateDomain::essentials() {
  if (essentialClaims)
    return *essentialClaims;
  essentialClaims.emplace();
  for (unsigned when = 0; when < bounds.size(); ++when) {
    // A sum that was never seen says that its features are never all there, whatever its factors.
    std::set<llvm::SmallVector<unsigned, 4>> neverTogether;
    for (unsigned sum = 0; sum < templates.sums.size(); ++sum) {
      if (isImplied({when, sum}))
        continue;
      llvm::SmallVector<unsigned, 4> mentioned;
      for (Term term : templates.sums[sum].terms)
        mentioned.push_back(term.feature);
      if (bounds[when][sum].value != never || neverTogether.insert(mentioned).second)
        essentialClaims->push_back({when, sum});
    }
  }
  return *essentialClaims;
}

const Reading &TemplateDomain::read(Abstraction &abstraction, const State &state,
                                    unsigned feature) {
  std::optional<Reading> &known =
      readings.try_emplace(&state, templates.features.size()).first->second[feature];
  if (!known)
    known = abstraction.read(templates.features[feature].feature, state);
  return *known;
}

std::vector<Sum> TemplateDomain::observablesOf(Abstraction &abstraction, const State &state) {
  std::vector<Sum> observed;
  for (unsigned i = 0; i < templates.features.size(); ++i) {
    const Reading &reading = read(abstraction, state, i);
    observed.push_back(reading.value);
    for (Formula atom : logic::atomsOf(reading.isPresent))
      observed.push_back(atom->sum);
  }
  return observed;
}

Formula TemplateDomain::holds(Abstraction &abstraction, const State &state) {
  logic::Context &logic = abstraction.logic;
  abstraction.session.budget.spend(essentials().size());
  llvm::SmallVector<Formula, 32> each;
  for (auto [when, sum] : essentials()) {
    // The claim is that these do not all hold.
    llvm::SmallVector<Formula, 8> violation;
    auto valueOf = [&](const Terms &terms) {
      Sum total;
      for (Term term : terms) {
        const Reading &reading = read(abstraction, state, term.feature);
        violation.push_back(reading.isPresent);
        if (std::optional<unsigned> length = templates.lengths[term.feature])
          violation.push_back(logic.atLeast(read(abstraction, state, *length).value, 1));
        total = total.plusMultiple(reading.value, term.factor);
      }
      return total;
    };
    Sum tested = valueOf(templates.cases[when].terms), bounded = valueOf(templates.sums[sum].terms);
    violation.push_back(logic.atLeast(tested, BigInt(-templates.cases[when].constant)));
    if (templates.sums[sum].isDisequality)
      violation.push_back(logic.equal(bounded, 0));
    else if (bounds[when][sum].value != never)
      violation.push_back(logic.above(bounded, BigInt(bounds[when][sum].value)));
    each.push_back(logic.negate(logic.all(violation)));
  }
  return logic.all(each);
}

TemplateDomain::Point TemplateDomain::pointIn(const logic::Model &model, Abstraction &abstraction,
                                              const State &state) {
  auto isDetermined = [&](const Sum &sum) {
    return llvm::all_of(sum.terms(),
                        [&](const Sum::Term &term) { return model.values.count(term.variable); });
  };
  Point point(templates.features.size());
  for (unsigned i = 0; i < point.size(); ++i)
    if (const Reading &reading = read(abstraction, state, i);
        isDetermined(reading.value) &&
        llvm::all_of(logic::atomsOf(reading.isPresent),
                     [&](Formula atom) { return isDetermined(atom->sum); }) &&
        model.satisfies(reading.isPresent))
      point[i] = Templates::clamp(model.valueOf(reading.value));
  return point;
}

bool TemplateDomain::weaken(Abstraction &abstraction, Formula hypothesis, const State &state) {
  logic::Context &logic = abstraction.logic;
  // This asks about no feature that the claims have dropped, so it is what the kernel will ask.
  Formula isBroken = logic.all({hypothesis, logic.negate(holds(abstraction, state))});
  logic::Model model;
  logic::Answer answer = abstraction.check(isBroken, &model);
  if (answer == logic::Answer::Unsatisfiable)
    return false;
  auto learn = [&] { return observe(pointIn(model, abstraction, state), true); };
  // A feature can cancel out of the claim that it breaks, and then has to be asked for.
  if (answer == logic::Answer::Satisfiable &&
      (learn() || (abstraction.check(isBroken, &model, observablesOf(abstraction, state)) ==
                       logic::Answer::Satisfiable &&
                   learn())))
    return true;
  // With no counterexample that can be used, only the empty claim is safe.
  if (essentials().empty())
    return false;
  for (std::vector<Bound> &own : bounds)
    own.assign(own.size(), {unbounded});
  essentialClaims.reset();
  return true;
}

Linear TemplateDomain::linear(const Terms &terms, int64_t sign, int64_t constant) const {
  Linear made{{}, constant};
  for (Term term : terms)
    made.terms.push_back({templates.features[term.feature].feature, term.factor * sign});
  return made;
}

std::vector<Clause> TemplateDomain::clauses() {
  std::vector<Clause> made;
  for (auto [when, sum] : essentials()) {
    std::vector<Linear> &alternatives = made.emplace_back().alternatives;
    if (const Templates::Case &own = templates.cases[when]; !own.terms.empty())
      alternatives.push_back(linear(own.terms, 1, own.constant).complement());
    const Terms &terms = templates.sums[sum].terms;
    for (Term term : terms)
      if (std::optional<unsigned> length = templates.lengths[term.feature])
        alternatives.push_back(linear({{*length, -1}}, 1, 0));
    if (templates.sums[sum].isDisequality)
      alternatives.insert(alternatives.end(), {linear(terms, 1, -1), linear(terms, -1, -1)});
    else if (bounds[when][sum].value != never)
      alternatives.push_back(linear(terms, -1, bounds[when][sum].value));
    else if (!terms.empty()) // 0 * terms ≥ 1 holds only if one of the features is absent.
      alternatives.push_back(linear(terms, 0, -1));
  }
  return made;
}

} // namespace termcheck::search
