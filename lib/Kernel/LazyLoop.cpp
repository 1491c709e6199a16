// A strict loop is a lazy one if every call on the endless stack is needed by the call before it.
// The strict run has met no error and all else in it has returned, so lazy evaluation takes the
// same branches and makes the same calls. `n * fact (n - 1)` needs its call, and `x : repeat x`
// does not. Since the whole result is evaluated, the first calls may also lie under its
// constructors.
//
// What is needed is found by strictness analysis (Mycroft, "The theory and practice of transforming
// call-by-need into call-by-value", 1980), in which an error needs nothing.
#include "termcheck/Kernel/Divergence.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/LazyEvaluator.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallBitVector.h"

namespace termcheck::kernel {

using namespace abstraction;
using namespace core;

namespace {

constexpr uint64_t lazyFuel = 20'000;

class Needs {
public:
  Needs(const CallGraph &graph, const Function *entry) {
    llvm::SetVector<const Function *> reached;
    reached.insert(entry);
    for (size_t i = 0; i < reached.size(); ++i) {
      reached.insert(graph[reached[i]].callees.begin(), graph[reached[i]].callees.end());
      strictIn[reached[i]] = Locals(reached[i]->locals.size(), reached[i]->body != nullptr);
    }
    // A call that never returns may be taken to need everything, so this is a greatest fixed point.
    for (bool hasShrunk = true; std::exchange(hasShrunk, false);)
      for (const Function *function : llvm::reverse(reached))
        if (Locals none(function->locals.size()); function->body) {
          Locals found = forcedBy(*function->body, none);
          hasShrunk |= std::exchange(strictIn[function], found) != found;
        }
    for (const Function *function : reached)
      if (function->body) {
        markRoot(*function->body, function->locals.size());
        forEachExpr(function->body, [&](const Expr &expr) {
          if (expr.kind == ExprKind::Suspend)
            markRoot(*expr.operands[0], function->locals.size());
        });
      }
  }

  /// What is evaluated, if the strict run gets to it, for the outermost constructor of its
  /// function's result; and what is a part of that result.
  llvm::DenseSet<const Expr *> needed, inResult;

private:
  using Locals = llvm::SmallBitVector;

  /// Whether evaluating `expr` begins by evaluating this operand. Let, Case and Try have tails too.
  bool needsOperand(const Expr &expr, unsigned index) {
    switch (expr.kind) {
    case ExprKind::Primitive:
    case ExprKind::Force:
    case ExprKind::Cast:
      return true;
    case ExprKind::Case:
    case ExprKind::Apply:
      return index == 0;
    case ExprKind::Call:
      return strictIn[expr.callee][index];
    case ExprKind::Construct:
      return expr.type->decl->isNewtype;
    default:
      return false;
    }
  }

  static llvm::SmallVector<const Expr *, 4> tailsOf(const Expr &expr) {
    llvm::SmallVector<const Expr *, 4> tails;
    if (expr.kind == ExprKind::Let || expr.kind == ExprKind::Case || expr.kind == ExprKind::Try)
      llvm::append_range(tails, expr.operands.drop_front(expr.kind != ExprKind::Try));
    for (const Alternative &alternative : expr.alternatives)
      tails.push_back(alternative.body);
    return tails;
  }

  /// The locals that are surely evaluated when `expr` is. A Fail goes on to evaluate `afterFail`.
  Locals forcedBy(const Expr &expr, const Locals &afterFail) {
    checkLimits();
    Locals none(afterFail.size()),
        found = expr.kind == ExprKind::Fail || expr.kind == ExprKind::Try ? afterFail : none;
    if (expr.kind == ExprKind::Local)
      found.set(expr.index);
    llvm::SmallVector<const Expr *, 4> tails = tailsOf(expr);
    for (size_t i = tails.size(); i-- > 0;)
      if (expr.kind == ExprKind::Try)
        found = forcedBy(*tails[i], found);
      else
        found = i + 1 == tails.size() ? forcedBy(*tails[i], afterFail)
                                      : found & forcedBy(*tails[i], afterFail);
    for (unsigned i = 0; i < expr.operands.size(); ++i)
      if (expr.kind == ExprKind::Let ? i == 0 && (expr.isForced || found[expr.index])
                                     : needsOperand(expr, i))
        found |= forcedBy(*expr.operands[i], none);
    return found;
  }

  void markRoot(const Expr &root, size_t localCount) {
    for (llvm::SmallVector<const Expr *, 8> pending{&root}; !pending.empty();) {
      const Expr &expr = *pending.pop_back_val();
      needed.insert(&expr);
      llvm::append_range(pending, tailsOf(expr));
      for (unsigned i = 0; i < expr.operands.size(); ++i)
        if (expr.kind == ExprKind::Let
                ? i == 0 &&
                      (expr.isForced || forcedBy(*expr.operands[1], Locals(localCount))[expr.index])
                : needsOperand(expr, i))
          pending.push_back(expr.operands[i]);
    }
    for (llvm::SmallVector<const Expr *, 8> pending{&root}; !pending.empty();) {
      const Expr &expr = *pending.pop_back_val();
      inResult.insert(&expr);
      llvm::append_range(pending, tailsOf(expr));
      if (expr.kind == ExprKind::Construct && !expr.type->is(DataForm::Closure))
        llvm::append_range(pending, expr.operands);
    }
  }

  llvm::DenseMap<const Function *, Locals> strictIn;
};

/// Whether every call that `start` can lead to is needed, or plainly returns.
bool needsAllThatMayLoop(const CallGraph &graph, const Needs &needs, const Function *start) {
  llvm::DenseMap<const Function *, bool> known;
  auto mayLoop = [&](auto &self, const Function *function) -> bool {
    checkLimits();
    if (!known.count(function)) {
      bool isSo = !function->body || graph[function].mayStray ||
                  graph.components()[graph[function].component].isRecursive ||
                  llvm::any_of(graph[function].callees,
                               [&](const Function *callee) { return self(self, callee); });
      known[function] = isSo;
    }
    return known[function];
  };
  llvm::SetVector<const Function *> reached;
  reached.insert(start);
  bool areNeeded = true;
  for (size_t i = 0; areNeeded && i < reached.size() && (areNeeded = reached[i]->body); ++i)
    forEachExpr(reached[i]->body, [&](const Expr &expr) {
      if (expr.kind == ExprKind::Call && mayLoop(mayLoop, expr.callee)) {
        areNeeded &= needs.needed.contains(&expr);
        reached.insert(expr.callee);
      }
    });
  return areNeeded;
}

} // namespace

bool loopsLazily(const Subject &subject, const LoopProof &proof, const Replay &replay) {
  llvm::ArrayRef<Evaluator::Frame> stack = replay.evaluator.stack();
  size_t firstOfLoop =
      proof.recurrentSet ? proof.recurrentSet->frame : replay.evaluator.repeatedFrame();
  if (firstOfLoop >= stack.size())
    return false;
  Needs needs(subject.graph, proof.witness.entry);
  bool isInResult = true;
  for (size_t i = 1; i < stack.size(); ++i) {
    isInResult &= i <= firstOfLoop && needs.inResult.contains(stack[i].site);
    if (!isInResult && !needs.needed.contains(stack[i].site))
      return false;
  }
  if (proof.recurrentSet && !needsAllThatMayLoop(subject.graph, needs, stack[firstOfLoop].function))
    return false;
  // Where two operands are both needed, the one that the strict run did not get to may be an error.
  Outcome outcome = LazyEvaluator(lazyFuel).call(*proof.witness.entry, proof.witness.arguments);
  return outcome == Outcome::OutOfFuel || outcome == Outcome::Repeats;
}

} // namespace termcheck::kernel
