// Z3, behind a few value types.
#pragma once

#include "termcheck/Basic/Limits.h"
#include "termcheck/Logic/Formula.h"

#include "llvm/ADT/DenseMap.h"

namespace termcheck::logic {

/// The Z3 state of one piece of work, made on first need. Sessions share nothing, so an answer
/// depends only on what was asked earlier in its own session.
class Session {
public:
  /// Solver calls are charged to `work`: a unit is about a microsecond.
  explicit Session(uint64_t work);
  ~Session();
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;

  struct Backend;
  Backend &backend();

  Budget budget;

private:
  std::unique_ptr<Backend> started;
};

class Model {
public:
  BigInt valueOf(const Sum &sum) const;
  bool satisfies(Formula formula) const;

  /// Of the variables that the question depends on; flags are 0 or 1. Any other counts as 0.
  llvm::DenseMap<Variable, BigInt> values;

private:
  mutable llvm::DenseMap<Formula, bool> known;
};

enum class Answer { Satisfiable, Unsatisfiable, Unknown };

/// Answers questions about the formulas of one context.
class Solver {
public:
  Solver(Context &formulas, Session &owner);
  ~Solver();
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  /// Under the `needed` axioms and no others. Fills in `model`, if given, when the answer is
  /// Satisfiable.
  Answer check(Formula question, const Dependencies &needed, Model *model = nullptr);

private:
  struct Translation;
  Context &context;
  Session &session;
  std::unique_ptr<Translation> translation;
};

struct ScriptAnswer {
  bool isUnsatisfiable = false;
  std::vector<std::string> core = {}; ///< Of the assertions that are only a name, those needed.
};

struct ScriptOptions {
  /// Quantifiers are instantiated only by their patterns, and only while the weights along a chain
  /// of instances add up to at most this.
  unsigned depth;
  uint64_t work;
  bool isNonlinear = false;
  unsigned seed = 0;
};

/// Runs the assertions of an SMT-LIB script in a context of its own, so that the answer depends on
/// the text alone.
ScriptAnswer checkScript(const std::string &script, const ScriptOptions &given, Budget &budget);

/// A feasibility problem over the rationals, whose constraints can be switched on by flags.
class LinearProgram {
public:
  using Flag = unsigned;
  explicit LinearProgram(Session &owner);
  ~LinearProgram();
  LinearProgram(const LinearProgram &) = delete;
  LinearProgram &operator=(const LinearProgram &) = delete;

  Variable newUnknown();
  Flag newFlag();
  void requireZero(const Sum &sum, std::optional<Flag> when = {});
  void requireAtLeastZero(const Sum &sum, std::optional<Flag> when = {});
  void requireAny(llvm::ArrayRef<Flag> flags, std::optional<Flag> when = {});

  /// Whether there is a solution with these flags on.
  bool solve(llvm::ArrayRef<Flag> assumed);
  /// Values in the last solution found, all multiplied by the least number that makes them whole.
  std::vector<BigInt> scaledValues(llvm::ArrayRef<Variable> unknowns) const;
  bool isOn(Flag flag) const;

private:
  struct State;
  Session &session;
  std::unique_ptr<State> state;
};

} // namespace termcheck::logic
