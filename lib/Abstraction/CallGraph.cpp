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

CallGraph::CallGraph(llvm::ArrayRef<const Function *> functions,
                     llvm::ArrayRef<const Function *> lemmaProofs)
    : infos(functions.size()) {
  if (functions.empty())
    return;
  firstId = functions.front()->id;
  for (const Function *function : functions)
    scan(*function);
  // The search for components starts at node 0, which leads to the lemmas.
  auto nodeOf = [&](const Function *function) { return function->id - firstId + 1; };
  std::vector<Successors> graph(functions.size() + 1);
  llvm::append_range(graph[0], llvm::map_range(lemmaProofs, nodeOf));
  for (const Function *function : functions)
    for (const Function *prerequisite : prerequisitesOf(*function))
      graph[nodeOf(function)].push_back(nodeOf(prerequisite));
  Components found = findComponents(graph);
  std::optional<unsigned> lastLemma;
  for (const auto &members : found.members) {
    if (members[0] == 0)
      continue;
    unsigned index = ordered.size();
    Component &component = ordered.emplace_back();
    component.lastLemma = lastLemma;
    for (unsigned member : members) {
      component.members.push_back(functions[member - 1]);
      infos[member - 1].component = index;
      if (functions[member - 1]->lemma)
        lastLemma = index;
      for (unsigned successor : graph[member])
        if (found.componentOf[successor] == found.componentOf[member])
          component.isRecursive = true;
        else
          component.dependencies.push_back(infos[successor - 1].component);
    }
    spreadEffects(component);
    if (component.isRecursive)
      cutCycles(component);
    for (const Function *member : component.members)
      unfoldedSize(member);
  }
}

llvm::SmallVector<const Function *, 8> CallGraph::prerequisitesOf(const Function &function) {
  llvm::SmallVector<const Function *, 8> needed;
  llvm::append_range(needed, info(&function).callees);
  for (const Hint &hint : function.hints.all())
    needed.push_back(hint.function);
  if (function.lemma)
    needed.push_back(function.lemma);
  if (function.hints.proof && !function.isLemma())
    llvm::copy_if(info(function.hints.proof.function).callees, std::back_inserter(needed),
                  [&](const Function *named) { return named != &function; });
  return needed;
}

void CallGraph::scan(const Function &function) {
  checkLimits();
  FunctionInfo &own = info(&function);
  own.meetsHint = function.hints.any();
  own.isProcedure = !function.body || own.meetsHint || function.lemma || function.isAssumed ||
                    function.hints.proof;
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
    own.isExact &= !llvm::is_contained(
        std::array{ExprKind::Any, ExprKind::Choice, ExprKind::Unknown, ExprKind::Stuck}, expr.kind);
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
    joined.isExact &= info(function).isExact;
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
    info(member).isExact = joined.isExact;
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
  FunctionInfo &own = info(function);
  if (own.unfoldedSize == 0 && !own.isProcedure) {
    size_t size = 0;
    forEachExpr(function->body, [&](const Expr &expr) {
      size += 1 + (expr.callee ? unfoldedSize(expr.callee) : 0);
    });
    own.isProcedure = size > largestUnfolded;
    own.unfoldedSize = own.isProcedure ? 0 : size;
  }
  return own.unfoldedSize;
}

} // namespace termcheck::abstraction
