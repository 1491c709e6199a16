// The meaning of a lazy program: call by need (Launchbury, "A natural semantics for lazy
// evaluation", 1993). An argument, a field or the value of a Let is a suspension, which is
// evaluated at most once.
#pragma once

#include "termcheck/Core/Evaluator.h"

namespace termcheck::core {

class LazyEvaluator {
public:
  explicit LazyEvaluator(uint64_t allowedFuel) : fuel(allowedFuel) {}
  ~LazyEvaluator();
  LazyEvaluator(const LazyEvaluator &) = delete;
  LazyEvaluator &operator=(const LazyEvaluator &) = delete;

  /// Evaluates the whole result. Each call, suspension and part of the result costs one unit of
  /// fuel. A Stuck is the error that it was made from.
  Outcome call(const Function &function, llvm::ArrayRef<Value> arguments);

  /// The value returned, or the message of an `error`, which may be null.
  const Value &result() const { return value; }
  const Expr *abortedAt() const { return stoppedAt; }
  uint64_t fuelLeft() const { return fuel; }
  /// Whether the runs so far show that GHC's end too. They do not if a result held a function, if a
  /// `seq` may have met one, or if they used the library's model of an abstract type such as a Map.
  bool isFaithful() const { return !hasDoubt; }

private:
  struct Frame {
    const Function *function;
    Values locals;
  };

  /// To its outermost constructor.
  Value evaluate(const Expr *expr, Frame frame);
  Value evaluateOperand(const Expr &expr, const Frame &frame);
  static Value delay(const Expr &expr, const Frame &frame);
  Value force(const Value &part);
  Value normalize(const Value &part);
  Value compute(const Expr &expr, const Frame &frame);
  std::strong_ordering order(Value left, Value right);
  static const Expr *select(const Expr &match, const Value &scrutinee, Frame &frame);
  Value shared(const Function &function, Values captured);
  void spend(uint64_t units = 1);

  uint64_t fuel;
  bool hasDoubt = false;
  Value value;
  const Expr *stoppedAt = nullptr;
  std::map<std::pair<const Function *, std::vector<const Object *>>, std::pair<Values, Value>>
      sharedValues;
  std::vector<Value> forced;
};

} // namespace termcheck::core
