#include "Ranking.h"

#include "termcheck/Basic/Graph.h"
#include "termcheck/Kernel/Condition.h"

namespace termcheck::coq {

using namespace abstraction;
using namespace kernel;

namespace {

struct Ranker {
  llvm::ArrayRef<Step> steps;
  core::TypeContext &types;
  Rank::Kind ofSizeChange;
  Ranking ranking = {};

  std::vector<Linear> sizesOf(const Function &function, llvm::ArrayRef<Place> places) const {
    std::vector<Linear> sizes;
    for (const Place &place : places) {
      bool isNumber = place.root != Root::Call && typeAt(function, place, types)->isNumber();
      sizes.push_back({{{{place, {isNumber ? NormKind::Value : NormKind::Size}}, 1}}});
    }
    return sizes;
  }

  std::vector<Rank> ranksAt(const Scc &scc, const Step &step, unsigned node) const {
    const Function &function = *scc.nodes[node];
    switch (step.rule) {
    case Rule::Rank:
    case Rule::Phase:
      return {{Rank::Sum, {step.measures[node]}}};
    case Rule::Descent:
      return {{Rank::Sum, sizesOf(function, step.places[node])}};
    case Rule::SizeChange: {
      std::vector<Linear> sizes = sizesOf(function, step.places[node]);
      return {{ofSizeChange, sizes}, {Rank::Sum, sizes}};
    }
    case Rule::Order: {
      if (!function.hints.measure)
        throw Unexportable("its measure is made of terms; a 'decreases' hint would serve");
      std::vector<Rank> ranks;
      for (Linear &component : hintedMeasures(function))
        ranks.push_back({Rank::Sum, {std::move(component)}});
      return ranks;
    }
    default:
      return {};
    }
  }

  void follow(const Scc &scc) {
    const Step &step = steps.front();
    steps = steps.drop_front();
    std::vector<Successors> left(scc.nodes.size());
    for (unsigned i = 0; i < scc.edges.size(); ++i)
      if (!llvm::is_contained(step.edges, i))
        left[scc.edges[i].source].push_back(scc.edges[i].target);
    Components components = findComponents(left);
    bool isOfCalls = FunctionSet(scc.nodes.begin(), scc.nodes.end()).size() < scc.nodes.size();
    for (unsigned node = 0; node < scc.nodes.size(); ++node) {
      std::vector<Rank> &measure = ranking[scc.nodes[node]];
      for (const Rank &rank : ranksAt(scc, step, node))
        if (!isOfCalls || !llvm::is_contained(measure, rank))
          measure.push_back(rank);
      if (!isOfCalls && components.members.size() > 1)
        measure.push_back({Rank::Sum, {{{}, components.componentOf[node]}}});
    }
    for (const Scc &part : remainder(scc, step))
      follow(part);
  }
};

} // namespace

std::vector<Ranking> rankingsOf(const SccProof &proof, core::TypeContext &types) {
  std::vector<Ranking> rankings;
  for (Rank::Kind kind : {Rank::Greatest, Rank::Sum, Rank::Least}) {
    Ranker ranker{proof.steps, types, kind};
    ranker.follow(proof.scc);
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
    for (const Linear &part : rank.parts) {
      Text value = calls.measure(part);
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
