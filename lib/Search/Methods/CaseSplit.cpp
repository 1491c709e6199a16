// Splits a function's calls in two by a test on its arguments, so that each half can have its own
// measure. Splitting on `x ≥ y` gives measures such as max(x, y) and |x - y|.

#include "Method.h"

#include "termcheck/Search/Guards.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

/// The function's own guards, then constructors and signs, then comparisons of two features.
static std::vector<Linear> testsFor(Abstraction &abstraction, const Function &function) {
  Candidates candidates = measureCandidates(abstraction.subject, function, domains::basic);
  std::vector<Linear> tests = guardsOf(abstraction, &function, candidates);
  for (const Candidate &candidate : candidates)
    if (candidate.isTest() || !candidate.isNatural())
      tests.push_back({{{candidate.feature, 1}}, candidate.isTest() ? -1 : 0});
  for (size_t i = 0; i < candidates.size(); ++i)
    for (size_t j = 0; j < i; ++j)
      if (candidates[j].isComparableWith(candidates[i]))
        tests.push_back({{{candidates[j].feature, 1}, {candidates[i].feature, -1}}});
  return tests;
}

static bool wasSplitOn(const Problem &problem, const Function *function, const Linear &test) {
  return problem.countSteps([&](const Derivation &each) {
    size_t node = llvm::find(each.scc.nodes, function) - each.scc.nodes.begin();
    return each.step.rule == Rule::Split && each.step.measures[node] == test;
  }) > 0;
}

static bool maySplit(const Problem &problem) {
  const SearchContext &context = problem.bench.context;
  return context.allows(problem.timesUsed(Rule::Split) + 1, limits.maxSplits) &&
         context.allows(problem.scc.edges.size(), limits.maxEdgesToSplit);
}

/// On the first test that some call can be made on either side of.
static Proposal findSplit(Problem &problem) {
  Abstraction &abstraction = problem.abstraction;
  for (unsigned i = 0; i < problem.scc.edges.size(); ++i) {
    const Edge &edge = problem.scc.edges[i];
    const Function *function = problem.scc.nodes[edge.source];
    auto excludes = [&](const Linear &side) {
      Sum value = abstraction.measure(side, transitionOf(abstraction, edge).before);
      return abstraction.proves(problem.conditions()[i], abstraction.logic.above(0, value));
    };
    for (const Linear &test : testsFor(abstraction, *function)) {
      if (wasSplitOn(problem, function, test) || excludes(test) || excludes(test.complement()))
        continue;
      Step step{Rule::Split};
      for (const Function *node : problem.scc.nodes)
        step.measures.push_back(node == function ? test : Linear{});
      return {std::move(step)};
    }
  }
  return {};
}

const Method methods::caseSplit{"case-split", maySplit, findSplit};

} // namespace termcheck::search
