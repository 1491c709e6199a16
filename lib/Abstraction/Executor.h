// Symbolic execution of one body, unfolding the calls that are not of procedures.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"

namespace termcheck::abstraction {

class Executor {
public:
  /// Fills in `target` from its state.
  static void execute(Abstraction &abstraction, Body &target);
  /// Runs a function only for its value. Its calls are not obligations, and those of procedures are
  /// unfolded `depth` deep.
  static HintValue evaluate(Abstraction &abstraction, const core::Function &function,
                            const SymbolList &arguments, unsigned depth);

private:
  struct Frame {
    const core::Function &function;
    std::vector<const Symbol *> locals;
    Sum depth;
    /// The condition for entering the frame. `reach` is relative to it, so that the result depends
    /// on the arguments alone.
    Formula entered;
    const InliningContext *inlining;
    /// For each Try or Choice that we are in, the conditions under which its operand fails.
    std::vector<llvm::SmallVector<Formula, 2>> failures = {};
    llvm::SmallVector<unsigned, 0> negativeLocals = {};
  };
  /// One of several ways through an expression.
  struct Branch {
    Formula condition;
    const Symbol *value;
    Formula exit;
  };

  Executor(Abstraction &owner, Body &target, bool onlyForValue)
      : abstraction(owner), subject(owner.subject), logic(owner.logic), symbols(owner.symbols),
        body(target), isOnlyForValue(onlyForValue), reach(owner.logic.truth(true)) {}

  /// These give null exactly when they leave `reach` false.
  const Symbol *run(const core::Expr &expr);
  const Symbol *runStrict(const core::Expr &expr, const SymbolList &operands);
  const Symbol *runCase(const core::Expr &expr);
  const Symbol *runTry(const core::Expr &expr);
  const Symbol *runChoice(const core::Expr &expr);
  const Symbol *runPrimitive(const core::Expr &expr, const Symbol *left, const Symbol *right);
  const Symbol *call(const State &callee, const core::Expr &site);
  const Symbol *callForValue(const State &callee);
  HintValue unfoldForValue(const State &callee);
  const Symbol *unfold(const State &callee, Formula entered, const InliningContext *inlining);
  const Symbol *join(llvm::ArrayRef<Branch> branches);
  const Symbol *proceedIf(Formula condition, const Symbol *value);

  const Symbol *stray(const Symbol *result);
  void runSuspension(const core::Expr &expr);
  void bind(unsigned local, const Symbol *value);
  void bind(const core::Alternative &alternative, const Symbol *scrutinee);
  State summarize(const State &callee);
  Sum depthAt(Demand demand);
  const InliningContext *inliningAt(const core::Expr &site);
  Formula guard() { return logic.all({frame->entered, reach}); }

  Abstraction &abstraction;
  const Subject &subject;
  logic::Context &logic;
  Symbols &symbols;
  Body &body;
  bool isOnlyForValue, isDeferred = false;
  unsigned depthLeft = 0, unfoldings = 0;
  Frame *frame = nullptr;
  /// When evaluation gets to the point that we are at.
  Formula reach;
  /// When code that we do not see is run, and does not return.
  llvm::SmallVector<Formula, 2> losses;
};

} // namespace termcheck::abstraction
