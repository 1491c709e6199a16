#include "Transitions.h"

#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

constexpr size_t maxStatesPerRun = 6;

SampledScc::SampledScc(Abstraction &abstraction, const Scc &scc)
    : subject(abstraction.subject), edgeCount(scc.edges.size()) {
  for (const Function *function : scc.nodes) {
    TermList parameters = subject.terms.parametersOf(*function);
    nodes.push_back({function, parameters, placesOf(subject, parameters)});
  }
  for (const Edge &edge : scc.edges) {
    const Function *caller = scc.nodes[edge.source];
    arcs.push_back({caller, edge.source, edge.target,
                    siteAt(subject, *caller, transitionOf(abstraction, edge).inlining)});
  }
}

void SampledScc::addCallers(Abstraction &abstraction, const Scope &scope) {
  auto nodeOf = [&](const Function *function) -> std::optional<unsigned> {
    auto found = llvm::find_if(nodes, [&](const Node &node) { return node.function == function; });
    return found == nodes.end() ? std::nullopt : std::optional<unsigned>(found - nodes.begin());
  };
  for (const Function *caller : scope.functions)
    for (const abstraction::Call &call : abstraction.bodyOf(caller).calls)
      if (std::optional<unsigned> target = nodeOf(call.callee.function);
          target && !isCovered(abstraction, call.inlining)) {
        theory::Site site = siteAt(subject, *caller, call.inlining);
        if (llvm::none_of(arcs, [&](const Arc &arc) {
              return arc.caller == caller && arc.site.path == site.path;
            }))
          arcs.push_back({caller, nodeOf(caller), *target, std::move(site)});
      }
}

TermList SampledScc::termsFrom(unsigned node) const {
  TermList roots;
  for (const Arc &edge : edges())
    if (edge.source == node) {
      roots.push_back(edge.site.guard);
      llvm::append_range(roots, edge.site.arguments);
    }
  return roots;
}

TermList SampledScc::allTerms() const {
  TermList roots;
  for (unsigned node = 0; node < nodes.size(); ++node)
    llvm::append_range(roots, termsFrom(node));
  return roots;
}

void SampledScc::sample(Budget &budget, llvm::function_ref<bool(const Function *)> isOpen) {
  TermPool &terms = subject.terms;
  TermList roots;
  std::vector<const Function *> starts;
  // A closure that escapes is called on a variable that is no parameter.
  llvm::DenseMap<const Function *, TermList> variables;
  for (Arc &arc : arcs) {
    arc.transitions.clear();
    TermList own = terms.parametersOf(*arc.caller);
    own.push_back(arc.site.guard);
    llvm::append_range(own, arc.site.arguments);
    llvm::append_range(roots, own);
    llvm::copy_if(variables[arc.caller], std::back_inserter(own), std::identity());
    variables[arc.caller] = variablesOf(own);
    if (!arc.source || isOpen(arc.caller))
      addOnce(starts, arc.caller);
  }
  for (Node &node : nodes)
    node.states.clear();
  Sampler sampler = samplerFor(subject, roots);
  auto isFull = [](const Arc &arc) { return arc.transitions.size() >= limits.transitionsPerEdge; };
  uint64_t floor = budget.remaining() - budget.remaining() / 6;

  for (unsigned round = 0; !starts.empty() && round < limits.maxSampleRuns &&
                           budget.remaining() > floor && !llvm::all_of(edges(), isFull);
       ++round) {
    const Function *start = starts[sampler.below(starts.size())];
    std::deque<std::pair<const Function *, Values>> pending{{start, {}}};
    for (size_t seen = 0; !pending.empty() && seen < maxStatesPerRun; ++seen, pending.pop_front()) {
      auto [function, arguments] = pending.front();
      std::optional<Values> values = sampleFor(sampler, variables[function], round);
      if (!values)
        continue;
      llvm::copy(arguments, values->begin());
      Trial trial(terms, budget, std::move(*values));
      for (Arc &arc : arcs) {
        if (arc.caller != function || !trial.holds(arc.site.guard).value_or(false))
          continue;
        Values next;
        for (const Term *argument : arc.site.arguments)
          next.push_back(trial.valueOf(argument));
        if (llvm::is_contained(next, nullptr))
          continue;
        pending.emplace_back(arc.site.callee, next);
        if (isFull(arc))
          continue;
        unsigned before = arc.source ? nodes[*arc.source].states.size() : 0;
        if (arc.source)
          nodes[*arc.source].states.push_back(trial);
        arc.transitions.emplace_back(before, nodes[arc.target].states.size());
        nodes[arc.target].states.emplace_back(terms, budget, std::move(next));
      }
    }
  }
}

} // namespace termcheck::search
