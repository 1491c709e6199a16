// Why a scope with no endless run is total: order its calls by "is made by". With no endless chain
// that order is well-founded, and by induction on it each call ends and returns a total value,
// since each closure that it lets escape, and each suspension that it builds, counts among its
// calls (compare Tait, "Intensional interpretations of functionals of finite type", 1967).

#include "termcheck/Kernel/Condition.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::kernel {

using namespace abstraction;

bool isCovered(const Abstraction &abstraction, const InliningContext *inlining) {
  for (inlining = inlining ? inlining->outer : nullptr; inlining; inlining = inlining->outer)
    if (abstraction.isTotal(inlining->site->callee))
      return true;
  return false;
}

Scope scopeOf(Abstraction &abstraction, llvm::ArrayRef<const core::Function *> roots) {
  auto isOpen = [&](const Call &call) {
    return !abstraction.isTotal(call.callee.function) && !isCovered(abstraction, call.inlining);
  };
  llvm::SmallSetVector<const core::Function *, 8> reached(roots.begin(), roots.end());
  for (size_t i = 0; i < reached.size(); ++i)
    for (const Call &call : abstraction.bodyOf(reached[i]).calls)
      if (isOpen(call))
        reached.insert(call.callee.function);

  // Sorted, so that an SCC looks the same from whichever root it is reached.
  Scc graph{{reached.begin(), reached.end()}, {}};
  llvm::sort(graph.nodes, ById());
  for (unsigned source = 0; source < graph.nodes.size(); ++source) {
    const std::vector<Call> &calls = abstraction.bodyOf(graph.nodes[source]).calls;
    for (unsigned i = 0; i < calls.size(); ++i)
      if (isOpen(calls[i])) {
        unsigned target =
            llvm::lower_bound(graph.nodes, calls[i].callee.function, ById()) - graph.nodes.begin();
        graph.edges.push_back({source, target, {{graph.nodes[source], i}}});
      }
  }
  Functions functions = graph.nodes;
  return {std::move(functions), sccsIn(std::move(graph))};
}

std::vector<Condition> obligationsOf(Abstraction &abstraction, const core::Function *function,
                                     const Claims &invariants) {
  logic::Context &logic = abstraction.logic;
  const Body &body = abstraction.bodyOf(function);
  Formula onEntry = assumedOnEntry(abstraction, body.state, invariants);
  std::vector<Condition> conditions;
  auto add = [&](Purpose purpose, Formula hypothesis, Formula goal, const InliningContext *inlining,
                 SourceRange hint = {}) {
    if (!logic.isTrue(goal))
      conditions.push_back({purpose, hypothesis, goal, function, inlining, hint});
  };

  // An error in a function that the hint is given is not the hint's own.
  auto addSafety = [&](const core::Hint &hint, Formula hypothesis) {
    HintValue run = abstraction.evaluate(hint, body.state);
    add(Purpose::HintIsSafe, logic.all({hypothesis, run.stops}),
        logic.any({run.returns, run.isLost}), nullptr, hint.range);
  };
  if (function->hints.precondition)
    addSafety(function->hints.precondition, abstraction.holds(invariants, body.state));
  if (function->hints.measure)
    addSafety(function->hints.measure, onEntry);
  for (const Obstacle &obstacle : body.obstacles)
    if (!isCovered(abstraction, obstacle.inlining))
      add(Purpose::NoObstacle, logic.all({onEntry, obstacle.guard}), logic.truth(false),
          obstacle.inlining);
  for (const Call &call : body.calls) {
    const core::Function *callee = call.callee.function;
    if ((!callee->hints.precondition && !invariants.count(callee)) ||
        isCovered(abstraction, call.inlining))
      continue;
    Formula isMade = logic.all({onEntry, call.callee.isMade, abstraction.hintsStop(call.callee)});
    add(Purpose::Requirement, isMade, abstraction.precondition(call.callee), call.inlining,
        callee->hints.precondition.range);
    add(Purpose::Invariant, isMade, abstraction.holds(invariants, call.callee), call.inlining);
  }
  return conditions;
}

} // namespace termcheck::kernel
