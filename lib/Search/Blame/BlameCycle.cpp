#include "Blamer.h"
#include "Clues.h"

#include "termcheck/Explain/Excerpt.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;
using explain::excerpt;
using explain::quoted;

constexpr size_t mostCandidates = 8, mostEdgesWeighed = 24, longestCycleShown = 8;
/// The merit of a measure at a call where it surely falls.
constexpr int fullMerit = 6;

void Blamer::blameCycle(const Cycle &cycle) {
  failure.cycle = cycle.nodes;
  point(cycle.nodes[0], transitionOf(abstraction, cycle.edges[0]).trail);
  std::optional<Condition> broken;
  try {
    inspectCycle(abstraction, cycle, {}, Detail::Basic);
    shared.facts.gather(abstraction, Detail::Basic, bench.facts);
    for (const Condition &promise : promisesOf(abstraction, cycle, {}))
      if (!broken && !abstraction.proves(promise.hypothesis, promise.goal))
        broken = promise;
  } catch (const Malformed &mismatch) {
    failure.reason = mismatch.what();
    return;
  }
  if (broken)
    failure.reason =
        broken->purpose == Purpose::KeepsBound
            ? "the call changes an argument of the relation in '" + excerpt(broken->hint) + "'"
            : "the call does not keep the promise '" + excerpt(broken->hint) + "'";
  else if (!(broken = findUnguardedCall(cycle)))
    broken = weighMeasures(cycle);
  for (const Function *node : cycle.nodes)
    if (node->hints.measure && !broken->hint)
      failure.reason =
          "the hint '" + excerpt(node->hints.measure.range) + "' is not proved along this call";
  failure.notes.clear();
  point(broken->function, broken->trail);

  // Where the fault is another definition's, that one's report has the details.
  auto isOwn = [&](const Function *node) { return node->owner == entry.owner; };
  if (const Function *other = broken->function; llvm::none_of(cycle.nodes, isOwn) && other->owner &&
                                                !ownSite(other, broken->trail) &&
                                                !other->takesClosure()) {
    failure.reason = "it calls '" + other->owner->name + "', which is not proved to end";
    return;
  }
  showCycle(cycle, *broken);
  if (broken->purpose != Purpose::Impossible)
    showBreach(*broken);
}

Condition Blamer::conditionFor(const Cycle &cycle, const Edge &edge, Purpose purpose) {
  const Call &call = abstraction.bodyOf(edge.hops[0].caller).calls[edge.hops[0].call];
  return {purpose, call.callee.isMade, abstraction.logic.truth(false), cycle.nodes[edge.source],
          call.trail};
}

/// For corecursion: a call that is observed as deeply as its caller, or more.
std::optional<Condition> Blamer::findUnguardedCall(const Cycle &cycle) {
  if (!cycle.nodes[0]->resultType->isCodata())
    return std::nullopt;
  std::optional<Condition> found;
  for (const Edge &edge : cycle.edges) {
    Transition transition = transitionOf(abstraction, edge);
    Order order =
        abstraction.compare({Root::Depth}, transition.after, {Root::Depth}, transition.before);
    if (order == Order::Smaller || (found && order == Order::NotLarger))
      continue;
    found = conditionFor(cycle, edge, Purpose::Impossible);
    failure.reason = "no constructor guards the call, and no argument shrinks";
    for (const Trail *trail = transition.trail; trail; trail = trail->outer)
      if (std::string reason =
              findLostGuard(*trail->enclosing(*cycle.nodes[edge.source]).body, *trail->site);
          !reason.empty()) {
        failure.reason = reason;
        failure.explainsLoop = true;
        return found;
      }
  }
  return found;
}

/// Describes the innermost thing around `inner` that needs more of it than it gives, if any does.
std::string Blamer::findLostGuard(const Expr &root, const Expr &inner) {
  llvm::DenseMap<const Expr *, const Expr *> parents;
  forEachExpr(&root, [&](const Expr &expr) {
    for (const Expr *operand : expr.operands)
      parents[operand] = &expr;
    for (const Alternative &alternative : expr.alternatives)
      parents[alternative.body] = &expr;
  });
  for (const Expr *part = &inner; const Expr *whole = parents.lookup(part); part = whole) {
    if (whole->kind == ExprKind::Construct &&
        shared.subject.shapes.of(whole->type).recursThroughCodata)
      return "no constructor guards a call inside '" + toString(whole->type) +
             "': that is data, so it may not nest without end, even through codata";
    if (whole->kind != ExprKind::Call)
      continue;
    auto position = llvm::find(whole->operands, part) - whole->operands.begin();
    if (Demand need = shared.subject.demands.need(*whole->callee, position);
        need.isUnbounded || need.slope > 1 || need.offset > 0)
      return quoted(*whole->callee) +
             " eats the guard: it looks deeper into the call's result than it gives";
  }
  return "";
}

/// Takes the obvious measure that suits the most calls, and gives a call that it does not suit.
Condition Blamer::weighMeasures(const Cycle &cycle) {
  std::vector<std::vector<Linear>> candidates;
  for (const Function *node : cycle.nodes)
    candidates.push_back(obviousMeasures(node));
  llvm::ArrayRef<Edge> edges = llvm::ArrayRef<Edge>(cycle.edges).take_front(mostEdgesWeighed);
  Condition best = conditionFor(cycle, edges[0], Purpose::Impossible);
  failure.reason = "no measure is found that falls at this call";
  if (llvm::any_of(cycle.nodes[0]->parameters(),
                   [](const Local &local) { return local.type->isCodata(); }))
    failure.reason += "; codata may be infinite, so taking it apart is no descent";
  int bestScore = -1;
  for (size_t k = 0; k < candidates[0].size(); ++k) {
    int score = 0, worst = INT_MAX;
    std::optional<Condition> culprit;
    for (const Edge &edge : edges) {
      auto pick = [&](unsigned node) {
        return k < candidates[node].size() ? candidates[node][k] : Linear{};
      };
      Transition transition = transitionOf(abstraction, edge);
      Condition condition = conditionFor(cycle, edge, Purpose::Falls);
      condition.before = abstraction.measure(pick(edge.source), transition.before);
      condition.after = abstraction.measure(pick(edge.target), transition.after);
      condition.goal = falls(abstraction.logic, condition.before, condition.after);
      // Two functions' obvious measures need have nothing to do with each other.
      bool isComparable = cycle.nodes[edge.source] == cycle.nodes[edge.target];
      int merit = meritOf(condition);
      if (!isComparable && merit < fullMerit) {
        condition.purpose = Purpose::Impossible;
        merit = 0;
      }
      score += merit;
      // Of equally bad calls, the user's own is the one to show.
      int rank = 4 * merit + 2 * !ownSite(condition.function, condition.trail) +
                 (condition.trail->site->callee->kind == FunctionKind::Anonymous);
      if (rank < worst) {
        worst = rank;
        culprit = condition;
      }
    }
    if (score > bestScore) {
      bestScore = score;
      best = *culprit;
    }
  }
  return best;
}

int Blamer::meritOf(const Condition &condition) {
  logic::Context &logic = abstraction.logic;
  if (abstraction.proves(condition.hypothesis, condition.goal))
    return fullMerit;
  bool canFall = !abstraction.proves(condition.hypothesis, logic.negate(condition.goal));
  return 2 * canFall + (condition.before != condition.after &&
                        abstraction.proves(condition.hypothesis,
                                           logic.atLeast(condition.before, condition.after)));
}

std::vector<Linear> Blamer::obviousMeasures(const Function *function) {
  Gauges gauges = gaugesOf(shared.subject, *function, Detail::Basic, Use::Measure);
  std::vector<Linear> measures;
  for (const Gauge &gauge : gauges)
    if (gauge.isPrimary && gauge.feature.place.root != Root::Depth)
      measures.push_back({{{gauge.feature, 1}}});
  for (const Linear &guard : guardsOf(abstraction, function, gauges))
    for (const Linear &side : {guard, guard.complement()})
      if (side.terms.size() > 1 || side.terms[0].factor < 0)
        measures.push_back(side.terms.size() > 1 ? Linear{side.terms} : side);
  measures.resize(std::min(measures.size(), mostCandidates));
  return measures;
}

void Blamer::showCycle(const Cycle &cycle, const Condition &broken) {
  // A shortest way round, from the offending call back to its caller.
  const Edge &first = *llvm::find_if(cycle.edges, [&](const Edge &edge) {
    return transitionOf(abstraction, edge).trail == broken.trail &&
           cycle.nodes[edge.source] == broken.function;
  });
  std::map<unsigned, const Edge *> cameBy{{first.target, &first}};
  for (std::deque<unsigned> pending{first.target}; !cameBy.count(first.source); pending.pop_front())
    for (const Edge &edge : cycle.edges)
      if (edge.source == pending.front() && cameBy.emplace(edge.target, &edge).second)
        pending.push_back(edge.target);
  std::vector<std::string> names;
  failure.cycle.clear();
  for (const Edge *edge = cameBy[first.source];; edge = cameBy[edge->source]) {
    for (const Trail *trail = transitionOf(abstraction, *edge).trail; trail; trail = trail->outer)
      if (failure.cycle.emplace_back(trail->site->callee)->kind != FunctionKind::Anonymous)
        names.insert(names.begin(), trail->site->callee->name);
    if (edge == &first)
      break;
  }
  if (names.empty())
    return;
  names.insert(names.begin(), names.back());
  if (names.size() > longestCycleShown) {
    names.erase(names.begin() + longestCycleShown - 1, names.end() - 1);
    names[longestCycleShown - 2] = "…";
  }
  failure.notes.push_back({"the call lies on the cycle " + llvm::join(names, " → ")});
}

} // namespace termcheck::search
