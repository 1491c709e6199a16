// The state of making a program first order, shared by its parts: functions and closures
// (FirstOrder.cpp), and pattern matching (CopyMatches.cpp).
#pragma once

#include "FirstOrder.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::coq {

/// An expression of the copy, or else an awkward closure, which is known in full.
struct Value {
  const Expr *expr = nullptr;
  const Function *function = nullptr;
  Types typeArguments = {};
  std::vector<Value> arguments = {};
  const Type *type = nullptr;

  bool isAwkward() const { return function != nullptr; }
  unsigned depth() const {
    unsigned deepest = 0;
    for (const Value &argument : arguments)
      deepest = std::max(deepest, argument.depth());
    return isAwkward() ? deepest + 1 : 0;
  }
};
using Values = std::vector<Value>;
using Key = std::vector<const void *>;

class Copier {
public:
  Copier(core::Program &target, const llvm::DenseSet<unsigned> &known)
      : program(target), uses(target), conditional(known) {}

  const Function *copyOf(const Function *source);
  void finish();

  FirstOrderProgram result;

private:
  /// The operands of a Try that are copied to each place where an earlier one fails.
  struct Fallback {
    llvm::ArrayRef<const Expr *> operands;
    const Fallback *outer;
  };
  /// The function whose text is being copied, in terms of the copy's locals and types.
  struct Frame {
    const Function &source;
    Types typeArguments;
    Values locals;
    const Fallback *fallback = nullptr; ///< Null where a Fail stays one.
  };
  /// Straight-line code of the copy: its lets so far, and the `where` values that are in scope.
  struct Block {
    Function &function;
    std::map<Key, Value> shared = {};
    std::map<unsigned, core::Alternative> matches = {}; ///< What the Cases around it have found.
    std::vector<std::pair<unsigned, const Expr *>> lets = {};
  };

  bool needsCare(const Function *function) const {
    return uses.mayRaise(function) || function->hints.precondition ||
           conditional.contains(function->id) ||
           (uses.isInline(function) &&
            llvm::any_of(usedBy(*function), [&](auto *used) { return needsCare(used); }));
  }
  bool isPlainValue(const Expr &expr) const;
  unsigned arityOf(const Function *function) const;
  void define(Function &copy, const Function &source, Types typeArguments, Values arguments);
  const Expr *copyBlock(const Block &outer, llvm::function_ref<Value(Block &)> fill);
  Value evaluate(Block &block, Frame &frame, const Expr &expr);
  Values evaluateOperands(Block &block, Frame &frame, const Expr &expr);
  Value copyTry(Block &block, Frame &frame, const Fallback &alternatives, const Type *type);
  Value copyCase(Block &block, Frame &frame, const Expr &expr, const Type *type);
  Value apply(Block &block, Value function, const Value &argument, const Type *type);
  Value call(Block &block, Value saturated);
  Value unfold(Block &block, const Value &saturated);
  Value callCopy(Block &block, const Value &saturated);
  const Expr *expressionOf(const Value &value);
  Value bind(Block &block, const Value &value, llvm::StringRef name, size_t position = SIZE_MAX);

  core::Program &program;
  const Uses uses;
  const size_t sourceCount = program.functions.size();
  const llvm::DenseSet<unsigned> &conditional;
  llvm::DenseMap<const Function *, Function *> copies;
  std::map<Key, const Function *> specialCopies;
  std::deque<std::pair<Function *, const Function *>> pending;
  llvm::DenseSet<const Function *> hints;
  Budget budget{0, "it is too large"};
};

} // namespace termcheck::coq
