// The reference semantics of Core. It keeps its own stack and counts fuel, so no program can crash
// or hang it.
#pragma once

#include "termcheck/Core/Value.h"

#include <functional>
#include <optional>

namespace termcheck::core {

enum class Outcome {
  Returned,
  Aborted,   ///< A run-time error.
  Undecided, ///< It met a Stuck or an Unknown, or had no value to give for an Any.
  OutOfFuel,
  /// A call or a suspension is needed during its own evaluation, so the run never ends.
  Repeats,
};

/// In fuel; none if the numbers are too large to work on.
std::optional<uint64_t> costOfArithmetic(const BigInt &left, const BigInt &right);
/// A divisor must not be zero.
Value applyPrimitive(Primitive primitive, const Value &left, const Value &right);

class Evaluator {
public:
  /// A call, or the forcing of a suspension, that has begun and not ended.
  struct Frame {
    const Function *function;
    const Expr *site; ///< Null for the outermost.
    size_t firstLocal;
    Value suspension; ///< Null for a call.
    size_t hash;
  };

  struct Hooks {
    /// Gives a value for an Any, or null.
    std::function<Value(const Type *)> chooseValue = {};
    /// Gives the operand of a Choice to try first, below the count.
    std::function<size_t(size_t count)> chooseRule = {};
    std::function<void(const Function &, llvm::ArrayRef<Value>)> onCall = {};
    std::function<void(const Function &, llvm::ArrayRef<Value>, const Value &)> onReturn = {};
    /// Keep every frame, even of a tail call, and stop when one repeats.
    bool watchesStack = false;
  };

  Evaluator(uint64_t allowedFuel, Hooks given) : fuel(allowedFuel), hooks(std::move(given)) {}
  ~Evaluator();
  Evaluator(const Evaluator &) = delete;
  Evaluator &operator=(const Evaluator &) = delete;

  /// Each call and each forced suspension costs one unit of fuel. After an outcome other than
  /// Returned the evaluator can be inspected, but not run again.
  Outcome call(const Function &function, llvm::ArrayRef<Value> arguments);
  Outcome force(const Value &suspension);

  /// The value returned, or the message of an `error`, which may be null.
  const Value &result() const { return current; }
  /// Where the run was aborted.
  const Expr *abortedAt() const { return stoppedAt; }
  uint64_t fuelLeft() const { return fuel; }
  llvm::ArrayRef<Frame> stack() const { return frames; }
  llvm::ArrayRef<Value> argumentsOf(const Frame &frame) const {
    return llvm::ArrayRef<Value>(locals).slice(frame.firstLocal, frame.function->arity);
  }
  /// After Repeats: the earlier frame that the last one repeats.
  size_t repeatedFrame() const { return repeated; }

private:
  /// An expression that waits for the value of an operand; a null one waits for a frame to end.
  struct Task {
    const Expr *expr;
    unsigned done = 0;
    unsigned firstRule = 0;
  };
  struct Shared {
    const Function *function;
    Values arguments;
    Value result;
  };

  Outcome run();
  void begin(const Expr &expr);
  void resume(Task task);
  void finish(const Expr &expr, Values values);
  void fail();
  void select(const Expr &expr);
  void compute(const Expr &expr, const Value &left, const Value &right);
  void enter(const Function &function, Values arguments, const Expr *site);
  void enterSuspension(const Value &suspension, const Expr *site);
  void push(Frame frame, Values values, const Expr *body);
  void leave();
  void dropFrameOfTailCall();
  void stop(Outcome why, const Expr *where = nullptr);
  Value &local(unsigned index) { return locals[frames.back().firstLocal + index]; }

  uint64_t fuel;
  Hooks hooks;
  const Expr *next = nullptr; ///< What to evaluate, or null to hand `current` to the top task.
  Value current;
  std::optional<Outcome> stopped;
  const Expr *stoppedAt = nullptr;
  size_t repeated = 0;
  std::vector<Task> tasks;
  std::vector<Value> operands, locals;
  std::vector<Frame> frames;
  std::unordered_multimap<size_t, size_t> framesByHash;
  std::unordered_multimap<size_t, Shared> sharedValues;
  std::vector<Value> forced;
};

} // namespace termcheck::core
