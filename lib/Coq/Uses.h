// Which generic functions use which, by calling them or by making closures of them.
#pragma once

#include "Divisions.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SetVector.h"

namespace termcheck::coq {

using core::Expr;
using core::ExprKind;
using core::Function;
using core::Type;
using Functions = std::vector<const Function *>;
using FunctionSet = llvm::SetVector<const Function *>;
using Types = std::vector<const Type *>;

/// Those that the body names, each once.
Functions usedBy(const Function &function);
size_t countFails(const Expr &expr);

class Uses {
public:
  explicit Uses(const core::Program &program);

  /// All that are mutually recursive with `function`, itself included.
  const Functions &cycleOf(const Function *function) const { return cycles[of(function).cycle]; }
  bool shareCycle(const Function *one, const Function *other) const {
    return of(one).cycle == of(other).cycle;
  }
  bool isRecursive(const Function *function) const { return of(function).isRecursive; }
  /// Whether the operation itself may raise an error, whatever its operands do.
  bool raisesItself(const Expr &expr) const {
    return expr.kind == ExprKind::Abort || unsafeDivisions.contains(&expr);
  }
  /// It, or something that it uses, may raise an error.
  bool mayRaise(const Function *function) const { return of(function).mayRaise; }
  /// It is a lambda or a `where` value, which is written where it is used.
  bool isInline(const Function *function) const { return of(function).isInline; }
  /// `roots`, and all that they lead to.
  FunctionSet reachedFrom(llvm::ArrayRef<const Function *> roots) const;

private:
  struct Entry {
    Functions used;
    unsigned cycle = 0;
    bool isRecursive = false, mayRaise = false, isInline = false;
  };
  const Entry &of(const Function *function) const { return entries[function->id]; }

  std::vector<Entry> entries;
  std::vector<Functions> cycles;
  Divisions unsafeDivisions;
};

} // namespace termcheck::coq
