// The current guess about one function: a bound for each sum in each case (Templates.h).
//
// Every bound starts at "never seen", the strongest claim there is. A call that breaks it, whether
// from a real run or from the solver, raises it to the next threshold that covers the call, or past
// the last threshold to "no bound". So a bound changes only a few times. For `|result| - |xs|` of
// `filter`, the run `filter even [1]` gives -1, then `filter even [2]` gives 0, and there it stays.
#pragma once

#include "Templates.h"

#include "termcheck/Search/Concrete.h"

namespace termcheck::search {

class TemplateDomain {
public:
  explicit TemplateDomain(Templates guessed);

  /// Weakens the guess to cover a real call, and says whether it had to.
  bool observe(const ConcreteCall &call, core::TypeShapes &shapes);
  /// Weakens it by a way in which `hypothesis` allows `state` to break it, if there is one.
  bool weaken(Abstraction &abstraction, Formula hypothesis, const State &state);

  Formula holds(Abstraction &abstraction, const State &state);
  std::vector<Clause> clauses();
  size_t sumCount() const { return templates.sums.size(); }
  /// All that the features of `state` depend on.
  std::vector<Sum> observablesOf(Abstraction &abstraction, const State &state);

private:
  using Terms = Templates::Terms;
  static constexpr int64_t never = INT64_MIN, unbounded = INT64_MAX;
  struct Bound {
    int64_t value = never;
    uint8_t widenings = 0; ///< By the solver.
  };
  /// The value of each feature in one call, if it is there.
  using Point = std::vector<std::optional<int64_t>>;
  struct Claim {
    unsigned when, sum;
  };

  bool observe(const Point &point, bool isFromSolver);
  /// Leaves out the features that the model says nothing of.
  Point pointIn(const logic::Model &model, Abstraction &abstraction, const State &state);
  void widen(Bound &bound, int64_t value, const Terms &terms, bool isFromSolver) const;
  /// The best bound that is known, from this case, from "always" or from the nature of the feature.
  int64_t bestBound(Claim claim) const;
  bool isImplied(Claim claim) const;
  /// The claims that the others do not plainly imply. Only these go to the solver.
  const std::vector<Claim> &essentials();
  const Reading &read(Abstraction &abstraction, const State &state, unsigned feature);
  Linear linear(const Terms &terms, int64_t sign, int64_t constant) const;

  Templates templates;
  std::vector<std::vector<Bound>> bounds; ///< By case and sum.
  std::optional<std::vector<Claim>> essentialClaims;
  std::map<const State *, std::vector<std::optional<Reading>>> readings;
};

} // namespace termcheck::search
