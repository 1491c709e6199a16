#include "Blamer.h"

#include "termcheck/Basic/Wording.h"
#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/Guards.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;
using explain::excerpt;
using explain::quoted;

constexpr size_t maxCandidates = 8, maxEdgesWeighed = 24, longestCycleShown = 8;
constexpr size_t leastEvidence = 5, longestCallsShown = 140;
/// The merit of a measure at a call where it surely falls.
constexpr int fullMerit = 6;

/// Lowering makes no codata of a list, so this is one that specialisation found to be endless.
static bool takesEndlessList(const Function &function) {
  return llvm::any_of(function.parameters(), [](const Local &local) {
    return local.type->isCodata() && local.type->decl->name == "[]";
  });
}

void Blamer::blameScc(const Scc &scc) {
  report.cycle = scc.nodes;
  point(scc.nodes[0], transitionOf(abstraction, scc.edges[0]).inlining);
  std::optional<Condition> broken;
  try {
    for (const Condition &condition : measureHintConditions(abstraction, scc, {}))
      if (!broken && !holds(condition))
        broken = condition;
  } catch (const Malformed &mismatch) {
    report.reason = mismatch.what();
    return;
  }
  if (broken)
    report.reason =
        broken->purpose == Purpose::KeepsBound
            ? "the call changes an argument of the relation in '" + excerpt(broken->hint) + "'"
            : "the call does not keep the promise '" + excerpt(broken->hint) + "'";
  else if (!(broken = findUnguardedCall(scc)))
    broken = weighMeasures(scc);
  for (const Function *node : scc.nodes)
    if (node->hints.measure && !broken->hint)
      report.reason =
          "the hint '" + excerpt(node->hints.measure.range) + "' is not proved along this call";
  report.notes.clear();
  point(broken->function, broken->inlining);

  // Where the fault is another definition's, that one's report has the details.
  auto isOwn = [&](const Function *node) { return node->owner == entry.owner; };
  if (const Function *other = broken->function; llvm::none_of(scc.nodes, isOwn) && other->owner &&
                                                !ownSite(other, broken->inlining) &&
                                                !other->takesClosure()) {
    report.reason = takesEndlessList(*other)
                        ? "it gives '" + other->owner->name + "' a list that may be infinite"
                        : "it calls '" + other->owner->name + "', which is not proved to end";
    return;
  }
  showCycle(scc, *broken);
  if (broken->hint && broken->function->owner == entry.owner)
    report.failedHint = broken->hint;
  if (broken->hint && showRefutation(*broken->function, statementOf(context.subject, *broken)))
    return;
  if (broken->hint)
    return showOpenCondition(*broken);
  if (loop || scc.nodes[0]->resultType->isCodata())
    return;
  showEvidence(scc, *broken);
  auto isOwnAndNamed = [&](const Function *node) { return isOwn(node) && node->isNamed(); };
  auto named = llvm::find_if(scc.nodes, isOwnAndNamed);
  if (report.suggestion || named == scc.nodes.end() || (*named)->hints.measure ||
      (*named)->arity == (*named)->captureCount ||
      context.subject.program.notation != Notation::Haskell)
    return;
  std::vector<std::string> parameters = parameterNames(**named);
  parameters.erase(parameters.begin(), parameters.begin() + (*named)->captureCount);
  Program &program = context.subject.program;
  std::string hint =
      "decreases " + ValuePrinter(program).application((*named)->name, parameters) + " = …";
  report.advice = "if it does end, `" + hintBefore(program, **named, hint).line +
                  "` can say what falls; if not, declare " +
                  quote(entry.owner ? entry.owner->name : entry.name) + " 'partial'";
}

void Blamer::showEvidence(const Scc &scc, const Condition &broken) {
  const Function &function = *broken.function;
  std::vector<ObservedCall> calls = observeCalls(context.subject, entry, scc.nodes);
  std::erase_if(calls, [&](const ObservedCall &call) {
    return call.caller != &function || call.callee != &function;
  });
  if (scc.nodes.size() > 1 || llvm::any_of(function.parameters(), [](const Local &local) {
        return local.type->isCodata();
      }))
    return;
  auto fallsIn = [&](const Linear &measure, const ObservedCall &call) {
    std::optional<BigInt> before =
                              valueOf(measure, {function, call.before}, context.subject.shapes),
                          after = valueOf(measure, {function, call.after}, context.subject.shapes);
    return before && after && *after < *before && *before >= 0;
  };
  std::vector<Linear> measures = obviousMeasures(&function);
  for (const Linear &measure : measures)
    if (calls.size() >= leastEvidence &&
        llvm::all_of(calls, [&](const ObservedCall &call) { return fallsIn(measure, call); })) {
      report.counterexample = {
          explain::Names(abstraction).measure(measure, abstraction.bodyOf(&function).state) +
          " fell in every sample run, but it is not known that it always does"};
      report.suggestion = suggestFact(scc, measure);
      return;
    }
  ValuePrinter printer(context.subject.program);
  for (const ObservedCall &call : calls)
    if (function.isNamed() && call.site == broken.inlining->site &&
        llvm::none_of(measures, [&](const Linear &measure) { return fallsIn(measure, call); }))
      if (std::string text = "`" + printer.call(function, call.before) + "` calls `" +
                             printer.call(function, call.after) + "`";
          text.size() <= longestCallsShown && text.find('<') == std::string::npos) {
        report.counterexample = {"in a real run " + text + ", where no obvious measure falls"};
        return;
      }
}

Condition Blamer::conditionFor(const Scc &scc, const Edge &edge, Purpose purpose) {
  const Call &call = abstraction.bodyOf(edge.hops[0].caller).calls[edge.hops[0].call];
  return {purpose, call.callee.isMade, abstraction.logic.truth(false), scc.nodes[edge.source],
          call.inlining};
}

/// For corecursion: a call that is observed as deeply as its caller, or more.
std::optional<Condition> Blamer::findUnguardedCall(const Scc &scc) {
  if (!scc.nodes[0]->resultType->isCodata())
    return std::nullopt;
  std::optional<Condition> found;
  for (const Edge &edge : scc.edges) {
    Transition transition = transitionOf(abstraction, edge);
    Order order =
        abstraction.compare({Root::Depth}, transition.after, {Root::Depth}, transition.before);
    if (order == Order::Smaller || (found && order == Order::NotLarger))
      continue;
    found = conditionFor(scc, edge, Purpose::Impossible);
    report.reason =
        takesEndlessList(*scc.nodes[edge.source]) && !scc.nodes[edge.source]->owner
            ? quoted(*scc.nodes[edge.source]) +
                  " may search an infinite list for ever, before it gives the next element"
            : "no constructor guards the call, and no argument shrinks";
    for (const InliningContext *inlining = transition.inlining; inlining;
         inlining = inlining->outer)
      if (std::string reason =
              findLostGuard(*inlining->enclosing(*scc.nodes[edge.source]).body, *inlining->site);
          !reason.empty()) {
        report.reason = reason;
        report.explainsLoop = true;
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
        context.subject.shapes.of(whole->type).recursThroughCodata)
      return "no constructor guards a call inside '" + toString(whole->type) +
             "': that is data, so it may not nest without end, even through codata";
    if (whole->kind != ExprKind::Call)
      continue;
    auto position = llvm::find(whole->operands, part) - whole->operands.begin();
    if (Demand need = context.subject.demands.need(*whole->callee, position);
        need.isUnbounded || need.slope > Demand::unit || need.offset >= Demand::unit)
      return quoted(*whole->callee) +
             " eats the guard: it looks deeper into the call's result than it gives";
  }
  return "";
}

/// Takes the obvious measure that suits the most calls, and gives a call that it does not suit.
Condition Blamer::weighMeasures(const Scc &scc) {
  std::vector<std::vector<Linear>> candidates;
  for (const Function *node : scc.nodes)
    candidates.push_back(obviousMeasures(node));
  llvm::ArrayRef<Edge> edges = llvm::ArrayRef<Edge>(scc.edges).take_front(maxEdgesWeighed);
  Condition best = conditionFor(scc, edges[0], Purpose::Impossible);
  report.reason = "no measure is found that falls at this call";
  if (takesEndlessList(*scc.nodes[0]))
    report.reason = quoted(*scc.nodes[0]) + " may walk for ever along a list that may be infinite";
  else if (llvm::any_of(scc.nodes[0]->parameters(),
                        [](const Local &local) { return local.type->isCodata(); }))
    report.reason += "; codata may be infinite, so taking it apart is no descent";
  int bestScore = -1;
  for (size_t k = 0; k < candidates[0].size(); ++k) {
    int score = 0, worst = INT_MAX;
    std::optional<Condition> culprit;
    for (const Edge &edge : edges) {
      auto pick = [&](unsigned node) {
        return k < candidates[node].size() ? candidates[node][k] : Linear{};
      };
      Transition transition = transitionOf(abstraction, edge);
      Condition condition = conditionFor(scc, edge, Purpose::Falls);
      condition.before = abstraction.measure(pick(edge.source), transition.before);
      condition.after = abstraction.measure(pick(edge.target), transition.after);
      condition.goal = falls(abstraction.logic, condition.before, condition.after);
      // Two functions' obvious measures need have nothing to do with each other.
      bool isComparable = scc.nodes[edge.source] == scc.nodes[edge.target];
      int merit = meritOf(condition);
      if (!isComparable && merit < fullMerit) {
        condition.purpose = Purpose::Impossible;
        merit = 0;
      }
      score += merit;
      // Of equally bad calls, the user's own is the one to show.
      int rank = 4 * merit + 2 * !ownSite(condition.function, condition.inlining) +
                 (condition.inlining->site->callee->kind == FunctionKind::Anonymous);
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
  Candidates candidates = measureCandidates(context.subject, *function, domains::basic);
  std::vector<Linear> measures;
  for (const Candidate &candidate : candidates)
    if (candidate.isPrimary && candidate.feature.place.root != Root::Depth)
      measures.push_back({{{candidate.feature, 1}}});
  for (const Linear &guard : guardsOf(abstraction, function, candidates))
    for (const Linear &side : {guard, guard.complement()})
      if (side.terms.size() > 1 || side.terms[0].factor < 0)
        measures.push_back(side.terms.size() > 1 ? Linear{side.terms} : side);
  measures.resize(std::min(measures.size(), maxCandidates));
  return measures;
}

void Blamer::showCycle(const Scc &scc, const Condition &broken) {
  // A shortest way round, from the offending call back to its caller.
  const Edge &first = *llvm::find_if(scc.edges, [&](const Edge &edge) {
    return transitionOf(abstraction, edge).inlining == broken.inlining &&
           scc.nodes[edge.source] == broken.function;
  });
  std::map<unsigned, const Edge *> cameBy{{first.target, &first}};
  for (std::deque<unsigned> pending{first.target}; !cameBy.count(first.source); pending.pop_front())
    for (const Edge &edge : scc.edges)
      if (edge.source == pending.front() && cameBy.emplace(edge.target, &edge).second)
        pending.push_back(edge.target);
  std::vector<std::string> names;
  report.cycle.clear();
  for (const Edge *edge = cameBy[first.source];; edge = cameBy[edge->source]) {
    for (const InliningContext *inlining = transitionOf(abstraction, *edge).inlining; inlining;
         inlining = inlining->outer)
      if (const Function *callee = report.cycle.emplace_back(inlining->site->callee);
          callee->isNamed() && (names.empty() || names.front() != callee->name))
        names.insert(names.begin(), inlining->site->callee->name);
    if (edge == &first)
      break;
  }
  if (names.size() < 2)
    return;
  names.insert(names.begin(), names.back());
  if (names.size() > longestCycleShown) {
    names.erase(names.begin() + longestCycleShown - 1, names.end() - 1);
    names[longestCycleShown - 2] = "…";
  }
  report.notes.push_back({"the call lies on the cycle " + llvm::join(names, " → ")});
}

} // namespace termcheck::blame
