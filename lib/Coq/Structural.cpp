#include "Structural.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::coq {
namespace {

enum class Size : uint8_t { Unrelated, Same, Smaller };
using Sizes = std::vector<Size>;

struct Walk {
  const Function &recursive;
  const Uses &uses;
  unsigned position;

  static Size sizeOf(const Expr &expr, const Sizes &locals) {
    if (expr.kind == ExprKind::Apply)
      return sizeOf(*expr.operands[0], locals) == Size::Smaller ? Size::Smaller : Size::Unrelated;
    return expr.kind == ExprKind::Local ? locals[expr.index] : Size::Unrelated;
  }

  bool descends(const Expr &expr, Sizes &locals) const {
    checkLimits();
    if (expr.kind == ExprKind::Let)
      locals[expr.index] = sizeOf(*expr.operands[0], locals);
    for (const core::Alternative &alternative : expr.alternatives) {
      // Coq's N is binary, so a predecessor is no part of it.
      if (expr.operands[0]->type->decl && sizeOf(*expr.operands[0], locals) != Size::Unrelated)
        for (unsigned binder : alternative.binders)
          locals[binder] = Size::Smaller;
      if (!descends(*alternative.body, locals))
        return false;
    }
    if (!llvm::all_of(expr.operands,
                      [&](const Expr *operand) { return descends(*operand, locals); }))
      return false;
    if (expr.callee == &recursive)
      return position < expr.operands.size() &&
             sizeOf(*expr.operands[position], locals) == Size::Smaller;
    if (!expr.callee || !uses.shareCycle(expr.callee, &recursive))
      return true;
    if (!uses.isInline(expr.callee))
      return false;
    Sizes captured(expr.callee->locals.size());
    for (size_t i = 0; i < expr.operands.size(); ++i)
      captured[i] = sizeOf(*expr.operands[i], locals);
    return descends(*expr.callee->body, captured);
  }
};

} // namespace

std::optional<unsigned> structuralParameter(const Function &function, const Uses &uses) {
  for (unsigned position = 0; position < function.arity; ++position) {
    Sizes locals(function.locals.size());
    locals[position] = Size::Same;
    if (function.locals[position].type->decl &&
        Walk{function, uses, position}.descends(*function.body, locals))
      return position;
  }
  return std::nullopt;
}

} // namespace termcheck::coq
