#include "termcheck/Abstraction/CallGraph.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace termcheck::abstraction {

using namespace core;

/// In expressions. It bounds what one call can cost when it is unfolded.
constexpr size_t largestUnfolded = 600;
/// In a larger cycle, unfolding would multiply the calls and gain little.
constexpr size_t largestUnfoldedCycle = 64;

CallGraph::CallGraph(llvm::ArrayRef<const Function *> functions)
    : infos(functions.size()), sizes(functions.size()) {
  if (functions.empty())
    return;
  firstId = functions.front()->id;
  std::vector<Successors> graph(functions.size());
  for (const Function *function : functions) {
    scan(*function);
    for (const Function *callee : info(function).callees)
      graph[function->id - firstId].push_back(callee->id - firstId);
    for (const Hint &hint : function->hints.all())
      graph[function->id - firstId].push_back(hint.function->id - firstId);
  }
  Components found = findComponents(graph);
  for (const auto &members : found.members) {
    unsigned index = ordered.size();
    Component &component = ordered.emplace_back();
    for (unsigned member : members) {
      component.members.push_back(functions[member]);
      infos[member].component = index;
      for (unsigned successor : graph[member])
        if (found.componentOf[successor] == index)
          component.isRecursive = true;
        else
          component.dependencies.push_back(found.componentOf[successor]);
    }
    spreadEffects(component);
    if (component.isRecursive)
      cutCycles(component);
    for (const Function *member : component.members)
      unfoldedSize(member);
  }
}

void CallGraph::scan(const Function &function) {
  checkLimits();
  FunctionInfo &own = info(&function);
  own.meetsHint = function.hints.any();
  own.isProcedure = !function.body || own.meetsHint;
  own.hasObstacle = !function.body;
  own.mayAbort = !function.body || function.hints.precondition;
  if (!function.body)
    return;
  // Unfolded, an uninterpreted function would give a new value each time; equal calls share one.
  own.isProcedure |= function.body->kind == ExprKind::Unknown && function.body->operands.empty();
  // An unknown value may depend on a type argument, and several of those can share an instance.
  bool mayServeManyTypes = function.generic && function.generic->typeParameterCount > 0;
  llvm::SmallPtrSet<const Function *, 8> seen;
  forEachExpr(function.body, [&](const Expr &expr) {
    if (expr.callee && seen.insert(expr.callee).second)
      own.callees.push_back(expr.callee);
    suspends |= expr.kind == ExprKind::Suspend;
    own.isDeterministic &= expr.kind != ExprKind::Any && expr.kind != ExprKind::Choice;
    own.isDeterministic &= expr.kind != ExprKind::Unknown || !mayServeManyTypes;
    own.mayAbort |= expr.kind == ExprKind::Abort || expr.kind == ExprKind::Stuck;
    own.mayStray |= expr.kind == ExprKind::Apply || expr.kind == ExprKind::Force;
    if (expr.kind == ExprKind::Primitive && isDivision(expr.primitive))
      own.mayAbort |= !expr.operands[1]->value || *expr.operands[1]->value == 0;
    for (const Alternative &alternative : expr.alternatives)
      for (unsigned binder : alternative.binders)
        own.hasObstacle |=
            expr.operands[0]->type->decl &&
            TypeShapes::isNegativeField(expr.operands[0]->type, function.locals[binder].type);
  });
}

void CallGraph::spreadEffects(const Component &component) {
  FunctionInfo joined;
  auto include = [&](const Function *function) {
    joined.isDeterministic &= info(function).isDeterministic;
    joined.mayAbort |= info(function).mayAbort;
    joined.mayStray |= info(function).mayStray;
    joined.meetsHint |= info(function).meetsHint;
  };
  for (const Function *member : component.members) {
    include(member);
    llvm::for_each(info(member).callees, include);
  }
  for (const Function *member : component.members) {
    info(member).isDeterministic = joined.isDeterministic;
    info(member).mayAbort = joined.mayAbort;
    info(member).mayStray = joined.mayStray;
    info(member).meetsHint = joined.meetsHint;
  }
}

/// Makes a procedure of each function that a depth-first walk comes back to.
void CallGraph::cutCycles(const Component &component) {
  unsigned index = info(component.members.front()).component;
  if (component.members.size() == 1 || component.members.size() > largestUnfoldedCycle) {
    for (const Function *member : component.members)
      info(member).isProcedure = true;
    return;
  }
  for (const Function *member : component.members)
    info(member).isProcedure |= llvm::is_contained(info(member).callees, member);

  // Helpers take more arguments than the function that they serve, or have no name.
  std::vector<const Function *> starts(component.members.begin(), component.members.end());
  llvm::stable_sort(starts, [](const Function *left, const Function *right) {
    return std::pair(left->kind != FunctionKind::Named || !left->owner, left->arity) <
           std::pair(right->kind != FunctionKind::Named || !right->owner, right->arity);
  });
  llvm::SmallPtrSet<const Function *, 8> visited, open;
  auto walk = [&](auto &self, const Function *function) -> void {
    if (open.contains(function))
      info(function).isProcedure = true;
    if (info(function).component != index || !visited.insert(function).second)
      return;
    open.insert(function);
    for (const Function *callee : info(function).callees)
      self(self, callee);
    open.erase(function);
  };
  for (const Function *start : starts)
    walk(walk, start);
}

size_t CallGraph::unfoldedSize(const Function *function) {
  size_t &size = sizes[function->id - firstId];
  if (size == 0 && !info(function).isProcedure) {
    forEachExpr(function->body, [&](const Expr &expr) {
      size += 1 + (expr.callee ? unfoldedSize(expr.callee) : 0);
    });
    info(function).isProcedure = size > largestUnfolded;
  }
  return info(function).isProcedure ? 0 : size;
}

} // namespace termcheck::abstraction
