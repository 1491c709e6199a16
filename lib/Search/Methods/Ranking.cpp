// The methods that synthesise a linear measure (Ranking/Synthesis.h). They differ in what they ask
// of it:
//
//     ranking          it never grows, and falls from at least zero on some call
//     sharedRanking    the same, with few unknowns, for a large SCC (Ranking/MeasureTemplate.h)
//     partialRanking   it need fall only in some case of a call, which is then excluded
//     phases           it falls without a lower bound, so that in the end it is negative; in
//                      `f x y = if x > 0 then f (x + y) (y - 1) …` first y does, and then x falls

#include "Method.h"
#include "Ranking/Synthesis.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

namespace {

Candidates candidatesOf(const Problem &problem, const Function &function, size_t limit) {
  const Subject &subject = problem.abstraction.subject;
  Candidates candidates;
  if (const core::Hint &hint = function.hints.measure) {
    for (const Linear &component : hintedMeasures(function))
      candidates.push_back({component.terms[0].feature});
    // A hint that applies an unknown function may have no value, and then proves nothing.
    if (!subject.graph[hint.function].mayStray)
      return candidates;
  }
  llvm::append_range(candidates,
                     measureCandidates(subject, function, *problem.stage.domain, limit));
  // The result of a call is of use only once an edge says that the callee makes it too.
  if (problem.timesUsed(Rule::Refine) > 0)
    llvm::append_range(candidates, callCandidates(problem.abstraction, function));
  return candidates;
}

std::vector<Candidates> candidatesOf(const Problem &problem, size_t limit) {
  std::vector<Candidates> candidates;
  for (const Function *node : problem.scc.nodes)
    candidates.push_back(candidatesOf(problem, *node, limit));
  return candidates;
}

/// With an unknown for every feature. The cases that it finds serve all the methods that use it.
RankingSynthesis &synthesisFor(Problem &problem) {
  if (!problem.synthesis)
    problem.synthesis = std::make_shared<RankingSynthesis>(
        problem.bench, problem.scc, problem.conditions(),
        independentTemplate(candidatesOf(problem, limits.maxMeasureFeatures)));
  return *problem.synthesis;
}

bool always(const Problem &) { return true; }
bool hasFewNodes(const Problem &problem) {
  return problem.scc.nodes.size() <= limits.maxSmallNodes;
}

bool isLarge(const Problem &problem) {
  return problem.isAsGiven() &&
         (!hasFewNodes(problem) || llvm::any_of(problem.scc.nodes, [](const Function *node) {
           return node->arity > limits.maxSmallArity;
         }));
}

Proposal findRanking(Problem &problem) { return {synthesisFor(problem).find({})}; }

Proposal findSharedRanking(Problem &problem) {
  std::vector<Candidates> candidates = candidatesOf(problem, limits.maxSharedFeatures);
  size_t unknownsTried = 0;
  for (Sharing sharing : {Sharing::ByType, Sharing::ByPosition}) {
    MeasureTemplate shape = sharedTemplate(problem.scc.nodes, candidates, sharing);
    if (std::exchange(unknownsTried, shape.unknownCount) == shape.unknownCount ||
        shape.unknownCount > limits.maxMeasureFeatures)
      continue;
    RankingSynthesis synthesis(problem.bench, problem.scc, problem.conditions(), std::move(shape));
    if (std::optional<Step> step = synthesis.find({}))
      return {std::move(step)};
  }
  return {};
}

bool mayRankInPart(const Problem &problem) {
  return problem.bench.context.allows(problem.timesUsed(methods::partialRanking) + 1,
                                      limits.maxPartialRankings);
}

Proposal findPartialRanking(Problem &problem) {
  return {synthesisFor(problem).find({.needsWholeEdge = false})};
}

bool mayStartPhase(const Problem &problem) {
  return problem.bench.context.allows(problem.timesUsed(Rule::Phase) + 1, limits.maxPhases);
}

Proposal findPhase(Problem &problem) {
  RankingGoal goal{.needsLowerBound = false};
  for (const Derivation *each = problem.derivation; each; each = each->earlier)
    if (each->step.rule == Rule::Phase)
      for (const Linear &measure : each->step.measures)
        for (const Linear::Term &term : measure.terms)
          goal.usedFeatures.push_back(term.feature);
  return {synthesisFor(problem).find(goal)};
}

} // namespace

const Method methods::ranking{"ranking", always, findRanking, true};
/// For the early stages, which a large SCC should be quick to fail.
const Method methods::smallRanking{"ranking", hasFewNodes, findRanking, true};
const Method methods::sharedRanking{"shared-ranking", isLarge, findSharedRanking, true};
const Method methods::partialRanking{"partial-ranking", mayRankInPart, findPartialRanking};
const Method methods::phases{"phases", mayStartPhase, findPhase};

} // namespace termcheck::search
