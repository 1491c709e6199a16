#include "Ranking.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Certificate/Recheck.h"
#include "termcheck/Kernel/Condition.h"
#include "termcheck/Search/Guards.h"

namespace termcheck::coq {

using namespace abstraction;
using namespace kernel;

namespace {

/// Of the function's own comparisons and tests of constructors, those that hold at each of its
/// calls in `scc`.
Guard guardIn(Abstraction &abstraction, const Scc &scc, const Function *function) {
  search::Candidates features =
      search::measureCandidates(abstraction.subject, *function, search::domains::basic);
  std::vector<Linear> tests = search::guardsOf(abstraction, function, features);
  for (const search::Candidate &candidate : features)
    if (candidate.feature.norm.kind == NormKind::Is)
      tests.push_back({{{candidate.feature, 1}}, -1});
  Guard guard;
  for (const Edge &edge : scc.edges) {
    if (scc.nodes[edge.source] != function)
      continue;
    Edge first{edge.source, edge.target, {edge.hops.front()}};
    Formula isMade = conditionOf(abstraction, first, {});
    const State &state = transitionOf(abstraction, first).before;
    std::vector<Linear> implied;
    for (const Linear &test : tests)
      for (const Linear &side : {test, test.complement()})
        if (abstraction.proves(isMade,
                               abstraction.logic.atLeast(abstraction.measure(side, state), 0)))
          implied.push_back(side);
    if (!llvm::is_contained(guard, implied))
      guard.push_back(std::move(implied));
  }
  return guard;
}

bool hasCallsAsNodes(const Scc &scc) {
  return FunctionSet(scc.nodes.begin(), scc.nodes.end()).size() < scc.nodes.size();
}

struct Ranker {
  llvm::ArrayRef<Step> steps;
  Abstraction &abstraction;
  Rank::Kind ofSizeChange;
  bool usesGuards;
  Ranking ranking = {};

  std::vector<Rank::Part> sizesOf(const Function &function, llvm::ArrayRef<Place> places) const {
    std::vector<Rank::Part> sizes;
    for (const Place &place : places) {
      bool isNumber = place.root != Root::Call &&
                      typeAt(function, place, abstraction.subject.program.types)->isNumber();
      sizes.push_back({Linear{{{{place, {isNumber ? NormKind::Value : NormKind::Size}}, 1}}}});
    }
    return sizes;
  }

  std::vector<Rank> ranksAt(const Scc &scc, const Step &step, unsigned node) const {
    const Function &function = *scc.nodes[node];
    switch (step.rule) {
    case Rule::Rank:
    case Rule::Phase:
      return {{Rank::Sum, {{step.measures[node]}}}};
    case Rule::Descent:
      return {{Rank::Sum, sizesOf(function, step.places[node])}};
    case Rule::SizeChange: {
      std::vector<Rank::Part> sizes = sizesOf(function, step.places[node]);
      return {{ofSizeChange, sizes}, {Rank::Sum, sizes}};
    }
    case Rule::Order: {
      if (!function.hints.measure)
        throw Unexportable("its measure is made of terms; a 'decreases' hint may serve");
      std::vector<Rank> ranks;
      for (Linear &component : hintedMeasures(function))
        ranks.push_back({Rank::Sum, {{std::move(component)}}});
      return ranks;
    }
    default:
      return {};
    }
  }

  /// The place of each function among the SCCs that a step leaves of a graph of functions.
  void addPlaces(const Scc &scc, const Step &step) {
    std::vector<Successors> left(scc.nodes.size());
    for (unsigned i = 0; i < scc.edges.size(); ++i)
      if (!llvm::is_contained(step.edges, i))
        left[scc.edges[i].source].push_back(scc.edges[i].target);
    Components components = findComponents(left);
    for (unsigned node = 0; components.members.size() > 1 && node < scc.nodes.size(); ++node)
      ranking[scc.nodes[node]].push_back({Rank::Sum, {{Linear{{}, components.componentOf[node]}}}});
  }

  /// `isDivided` says that the nodes are, or once were, calls or cases of a function.
  void follow(const Scc &scc, bool isDivided) {
    const Step &step = steps.front();
    steps = steps.drop_front();
    FunctionSet functions(scc.nodes.begin(), scc.nodes.end());
    for (unsigned node = 0; node < scc.nodes.size(); ++node)
      for (Rank &rank : ranksAt(scc, step, node)) {
        std::vector<Rank> &measure = ranking[scc.nodes[node]];
        for (Rank::Part &part : rank.parts)
          if (isDivided && usesGuards)
            part.guard = guardIn(abstraction, scc, scc.nodes[node]);
        if (!hasCallsAsNodes(scc) || !llvm::is_contained(measure, rank))
          measure.push_back(rank);
      }
    std::vector<Scc> parts = remainder(scc, step);
    if (!isDivided)
      addPlaces(scc, step);
    isDivided |= step.rule == Rule::Refine || step.rule == Rule::Split;
    for (const Function *function : functions) {
      Rank place{Rank::Least};
      for (unsigned i = 0; isDivided && usesGuards && step.rule != Rule::Refine && i < parts.size();
           ++i)
        place.parts.push_back(
            {Linear{{}, i}, guardIn(abstraction, parts[i], function), unsigned(parts.size())});
      if (!place.parts.empty())
        ranking[function].push_back(place);
    }
    for (const Scc &part : parts)
      follow(part, isDivided);
  }
};

Text print(const Rank::Part &part, Calls &calls) {
  Text value = calls.measure(part.value), test{"false"};
  if (llvm::any_of(part.guard, [](const auto &sums) { return sums.empty(); }))
    return value;
  for (const std::vector<Linear> &sums : part.guard) {
    Text all;
    for (const Linear &sum : sums) {
      Text holds = inScope(false, infix({"0"}, "<=?", calls.measure(sum), Comparison));
      all = all.text.empty() ? holds : applied("Datatypes.andb", {all, holds});
    }
    test = &sums == &part.guard.front() ? all : applied("Datatypes.orb", {test, all});
  }
  return conditional(test, value, calls.measure({{}, part.otherwise}));
}

} // namespace

std::vector<Ranking> rankingsOf(const SccProof &proof, const Subject &subject) {
  logic::Session session(workPerProof);
  Claims noFacts;
  Abstraction abstraction(subject, allOf(noFacts), Abstraction::nothingIsTotal, session);
  std::vector<Ranking> rankings;
  for (auto [kind, usesGuards] : {std::pair(Rank::Greatest, true),
                                  {Rank::Greatest, false},
                                  {Rank::Sum, false},
                                  {Rank::Least, false}}) {
    Ranker ranker{proof.steps, abstraction, kind, usesGuards};
    ranker.follow(proof.scc, false);
    for (const Function *node : proof.scc.nodes)
      ranker.ranking.try_emplace(node);
    size_t longest = 0;
    for (const auto &entry : ranker.ranking)
      longest = std::max(longest, entry.second.size());
    for (auto &entry : ranker.ranking)
      entry.second.resize(longest);
    if (!llvm::is_contained(rankings, ranker.ranking))
      rankings.push_back(std::move(ranker.ranking));
  }
  return rankings;
}

Text print(llvm::ArrayRef<Rank> measure, Calls &calls) {
  std::string list;
  for (const Rank &rank : measure) {
    Text whole = inScope(false, {"0"});
    for (const Rank::Part &part : rank.parts) {
      Text value = print(part, calls);
      whole = &part == &rank.parts.front() ? value
              : rank.kind == Rank::Sum
                  ? inScope(false, infix(whole, "+", value, Addition))
                  : applied(rank.kind == Rank::Greatest ? "Z.max" : "Z.min", {whole, value});
    }
    list += (list.empty() ? "" : "; ") + indent(whole.at(Binder - 1));
  }
  return {"[" + list + "]"};
}

} // namespace termcheck::coq
