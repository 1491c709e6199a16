#include "Uses.h"

#include "termcheck/Basic/Graph.h"

namespace termcheck::coq {

Functions usedBy(const Function &function) {
  FunctionSet used;
  if (function.body)
    core::forEachExpr(function.body, [&](const Expr &expr) {
      if (expr.callee)
        used.insert(expr.callee);
    });
  return {used.begin(), used.end()};
}

size_t countFails(const Expr &expr) {
  size_t count = 0;
  core::forEachExpr(&expr, [&](const Expr &part) { count += part.kind == ExprKind::Fail; });
  return count;
}

Uses::Uses(const core::Program &program) : entries(program.functions.size()) {
  auto isUnnamed = [](const Function &function) {
    return function.kind == core::FunctionKind::Anonymous ||
           (function.kind == core::FunctionKind::Value && function.arity > 0);
  };
  for (const Function &function : program.functions)
    if (function.body)
      addUnsafeDivisions(function, unsafeDivisions);
  std::vector<Successors> graph(entries.size()), amongUnnamed(entries.size());
  for (const Function &function : program.functions) {
    Entry &entry = entries[function.id];
    entry.used = usedBy(function);
    for (const Function *used : entry.used) {
      graph[function.id].push_back(used->id);
      if (isUnnamed(function) && isUnnamed(*used))
        amongUnnamed[function.id].push_back(used->id);
    }
    if (function.body)
      core::forEachExpr(function.body,
                        [&](const Expr &expr) { entry.mayRaise |= raisesItself(expr); });
  }
  for (llvm::ArrayRef<unsigned> members : findComponents(graph).members) {
    bool mayRaise = false;
    Functions &cycle = cycles.emplace_back();
    for (unsigned member : members) {
      cycle.push_back(&program.functions[member]);
      mayRaise |= entries[member].mayRaise ||
                  llvm::any_of(graph[member], [&](unsigned to) { return entries[to].mayRaise; });
    }
    for (unsigned member : members) {
      entries[member].cycle = cycles.size() - 1;
      entries[member].isRecursive = isCyclic(graph, members);
      entries[member].mayRaise = mayRaise;
    }
  }
  for (llvm::ArrayRef<unsigned> members : findComponents(amongUnnamed).members)
    entries[members.front()].isInline =
        !isCyclic(amongUnnamed, members) && isUnnamed(program.functions[members.front()]);
}

FunctionSet Uses::reachedFrom(llvm::ArrayRef<const Function *> roots) const {
  FunctionSet reached(roots.begin(), roots.end());
  for (size_t i = 0; i < reached.size(); ++i)
    reached.insert(of(reached[i]).used.begin(), of(reached[i]).used.end());
  return reached;
}

} // namespace termcheck::coq
