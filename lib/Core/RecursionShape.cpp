#include "RecursionShape.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/DenseSet.h"

namespace termcheck::core {

RecursionShapes::RecursionShapes(const Program &whole, size_t count) : program(whole) {
  std::vector<Successors> graph(count);
  for (size_t id = 0; id < count; ++id)
    forEachExpr(program.functions[id].body, [&](const Expr &expr) {
      if (expr.callee)
        graph[id].push_back(expr.callee->id);
    });
  components = findComponents(graph);
}

bool RecursionShapes::recursUnderConstructor(const Function &function) const {
  bool found = false;
  auto search = [&](auto &self, const Expr &expr, bool isUnder) -> void {
    checkLimits();
    found |= isUnder && expr.callee && areMutuallyRecursive(*expr.callee, function);
    bool builds = expr.kind == ExprKind::Construct && expr.type->decl == function.resultType->decl;
    for (const Expr *operand : expr.operands)
      self(self, *operand, isUnder || (builds && operand->type == expr.type));
    for (const Alternative &alternative : expr.alternatives)
      self(self, *alternative.body, isUnder);
  };
  for (unsigned member : components.members[components.componentOf[function.id]])
    search(search, *program.functions[member].body, false);
  return found;
}

bool RecursionShapes::lacksBaseCase(const Function &function) const {
  llvm::ArrayRef<unsigned> members = components.members[components.componentOf[function.id]];
  llvm::DenseSet<unsigned> lacking(members.begin(), members.end());
  auto recurs = [&](auto &self, const Expr *expr) -> bool {
    checkLimits();
    auto holds = [&](const Expr *part) { return self(self, part); };
    switch (expr->kind) {
    case ExprKind::Fail:
      return true;
    case ExprKind::Try:
      return llvm::all_of(expr->operands, holds);
    case ExprKind::Case:
      return holds(expr->operands[0]) ||
             (llvm::all_of(expr->operands.drop_front(), holds) &&
              llvm::all_of(expr->alternatives,
                           [&](const Alternative &each) { return holds(each.body); }));
    default:
      return (expr->kind == ExprKind::Call && lacking.contains(expr->callee->id)) ||
             llvm::any_of(expr->operands, holds);
    }
  };
  for (bool hasShrunk = true; std::exchange(hasShrunk, false);)
    for (unsigned member : members)
      if (lacking.contains(member) && !recurs(recurs, program.functions[member].body))
        hasShrunk = lacking.erase(member);
  return lacking.contains(function.id);
}

RecursionShapes::Descent RecursionShapes::descentOf(const Function &function, unsigned parameter) {
  llvm::SmallDenseSet<unsigned, 8> parts;
  auto isWhole = [&](const Expr *expr) {
    return expr->kind == ExprKind::Local && expr->index == parameter;
  };
  auto isPart = [&](const Expr *expr) {
    return expr->kind == ExprKind::Local && parts.contains(expr->index);
  };
  std::optional<Descent> least;
  bool testsInequality = false;
  forEachExpr(function.body, [&](const Expr &expr) {
    if (expr.kind == ExprKind::Case && (isWhole(expr.operands[0]) || isPart(expr.operands[0])))
      for (const Alternative &alternative : expr.alternatives)
        parts.insert(alternative.binders.begin(), alternative.binders.end());
    testsInequality |= expr.kind == ExprKind::Primitive && expr.primitive >= Primitive::Less;
    if (expr.kind != ExprKind::Call || expr.callee != &function)
      return;
    const Expr *next = expr.operands[parameter];
    bool steps =
        next->kind == ExprKind::Primitive && isWhole(next->operands[0]) && next->operands[1]->value;
    Descent own = isPart(next) ? Descent::ByStructure : steps ? Descent::ByConstant : Descent::None;
    least = std::min(least.value_or(own), own);
  });
  return least == Descent::ByConstant && testsInequality ? Descent::ToBound
                                                         : least.value_or(Descent::None);
}

} // namespace termcheck::core
