// Guessed claims about one function: an upper bound on each of many small sums of gauges, in each
// of several cases. They start as strong as can be, and every call that is seen, real or found by
// the solver, weakens just those that it breaks (Flanagan and Leino, "Houdini, an annotation
// assistant for ESC/Java", 2001, over the templates of Sankaranarayanan, Sipma and Manna, 2005).
#pragma once

#include "Gauges.h"

#include "termcheck/Search/Concrete.h"

namespace termcheck::search {

class Guesses {
public:
  /// `guards` are extra cases, and `constants` are bounds worth trying.
  Guesses(const Subject &subject, const core::Function &function, Gauges known, Detail detail,
          Use use, llvm::ArrayRef<Linear> guards, llvm::ArrayRef<BigInt> constants);

  void observe(const ConcreteCall &call, core::TypeShapes &shapes);
  /// Weakens the guesses by a way in which `hypothesis` allows `state` to break them, if there is
  /// one.
  bool weaken(Abstraction &abstraction, Formula hypothesis, const State &state);

  Formula holds(Abstraction &abstraction, const State &state);
  const std::vector<Reading> &readingsOf(Abstraction &abstraction, const State &state);
  std::vector<Clause> clauses();

private:
  /// The bound of a sum that has not been seen, and of one that has no bound.
  static constexpr int64_t never = INT64_MIN, unbounded = INT64_MAX;
  /// Values are cut off here, so that sums of them cannot overflow.
  static constexpr int64_t hugeValue = int64_t{1} << 48;
  /// Bounds up to this are always tried.
  static constexpr int64_t smallBound = 2;
  static int64_t clamp(const BigInt &value);

  struct Term {
    unsigned gauge;
    int64_t factor;
    bool operator==(const Term &) const = default;
    bool operator<(const Term &other) const {
      return std::tie(gauge, factor) < std::tie(other.gauge, other.factor);
    }
  };
  using Terms = llvm::SmallVector<Term, 4>;
  struct Template {
    Terms terms;
    /// Pairs of earlier templates that add up to this one.
    llvm::SmallVector<std::pair<unsigned, unsigned>, 4> splits;
    /// What is bounded is not the sum but whether it is zero, as 1 or 0. Then `splits` holds the
    /// sum and its negation.
    bool testsZero = false;
  };
  /// `terms + constant ≥ 0`.
  struct Case {
    Terms terms;
    int64_t constant;
    std::vector<int64_t> bounds = {};
    std::vector<uint8_t> raises = {};
  };
  using Point = std::vector<std::optional<int64_t>>;
  struct Guess {
    const Case *when;
    unsigned shape;
  };

  void addTemplate(Terms terms);
  void addTemplates(Use use, bool onlyPairs);
  void addCases(Use use, Detail detail, llvm::ArrayRef<Linear> guards);
  bool observe(const Point &point, bool isFromSolver);
  /// The bound on a sum in a case, by the guesses or by the nature of its gauge.
  int64_t boundOf(const Case &when, unsigned shape) const;
  bool isWorthGuessing(const Case &when, const Terms &terms, Use use) const;
  bool isImplied(const Case &when, unsigned shape) const;
  /// The guesses that the others do not plainly imply.
  const std::vector<Guess> &essentials();
  Linear linear(const Terms &terms, int64_t sign, int64_t constant) const;

  Gauges gauges;
  /// For a gauge over the elements of a list, the gauge of that list's length.
  std::vector<std::optional<unsigned>> lengths;
  std::vector<Template> templates;
  std::map<Terms, unsigned> templateIndex;
  std::vector<Case> cases;
  std::vector<int64_t> thresholds;
  std::optional<std::vector<Guess>> current;
  std::map<const State *, std::vector<Reading>> readings;
};

} // namespace termcheck::search
