#include "OrderSearch.h"

#include "Orders.h"
#include "TheoremProver.h"

#include "termcheck/Kernel/Statements.h"

#include <llvm/ADT/Sequence.h>

#include <numeric>

namespace termcheck::search {

using namespace core;
using namespace kernel;

class OrderSearch::Attempt {
public:
  SearchContext &context;
  Abstraction &abstraction;
  const Request &request;
  const Functions &roots;
  const Scope &scope;
  const Scc &scc = request.scc;
  bool isHinted = llvm::any_of(scc.nodes, [](const Function *node) { return node->hints.measure; });
  TheoremProver prover{context, *roots.front(), isHinted ? limits.claimWork : limits.orderWork};
  TermList statements = {};
  const Term *lastTried = nullptr;

  OrderResult run() {
    if (!keepsHints())
      return {std::nullopt, {}, lastTried};
    std::optional<Step> step = request.kind == Request::Hinted ? followHints() : propose();
    if (!step)
      return {};
    return {std::move(step), {statements, prover.submit(statements)}};
  }

private:
  bool provesAll(llvm::ArrayRef<Condition> conditions, Effort effort) {
    TermList proved;
    for (const Condition &condition : conditions) {
      const Term *statement = lastTried = statementOf(context.subject, condition);
      if (!statement || !prover.prove(statement, *condition.function, effort))
        return false;
      proved.push_back(statement);
    }
    for (const Term *statement : proved)
      if (statement != context.subject.terms.truth(true))
        addOnce(statements, statement);
    return true;
  }

  /// The kernel holds a `decreases` hint to what it says, whatever else proves the SCC.
  bool keepsHints() try {
    std::vector<Condition> conditions = measureHintConditions(abstraction, scc, {});
    std::erase_if(conditions, [&](const Condition &each) {
      return abstraction.logic.isFalse(each.hypothesis);
    });
    return provesAll(conditions, Effort::Claimed);
  } catch (const Exhausted &) {
    return false;
  }

  bool holds(const Step &step) {
    std::vector<Condition> conditions = orderConditions(abstraction, scc, step, roots, scope);
    // A measure that is no good most often fails at the most involved call, and often on a run.
    auto calls = [](const Condition &each) {
      return llvm::count_if(subtermsOf(each.statement),
                            [](const Term *term) { return term->is(TermKind::Call); });
    };
    llvm::stable_sort(conditions, [&](const Condition &left, const Condition &right) {
      return calls(left) > calls(right);
    });
    bool isSo =
        (isHinted || !refute(context.subject, conditions.front().statement, prover.budget)) &&
        provesAll(conditions, isHinted ? Effort::Claimed : Effort::Guessed);
    context.tracer.tried(isSo ? "order" : "order, not proved", abstraction, scc, &step);
    return isSo;
  }

  Step emptyStep() const {
    Step step{Rule::Order};
    step.tuples.resize(scc.nodes.size());
    step.lost.resize(scc.edges.size());
    return step;
  }

  std::optional<Step> followHints() {
    Step step = emptyStep();
    for (auto [tuple, node] : llvm::zip(step.tuples, scc.nodes)) {
      if (!node->hints.measure)
        return std::nullopt;
      tuple = hintedTuple(context.subject, *node);
    }
    llvm::append_range(step.edges, llvm::seq<unsigned>(0, scc.edges.size()));
    return holds(step) ? std::optional(step) : std::nullopt;
  }

  /// Drops each candidate that some call does not keep, until the rest are inductive.
  Assertions inferAssertions(SampledScc &sampled) {
    TermPool &terms = context.subject.terms;
    std::map<const Function *, TermList, ById> candidates;
    for (unsigned node = 0; node < scc.nodes.size(); ++node)
      if (!llvm::is_contained(request.open, scc.nodes[node]))
        candidates[scc.nodes[node]] = proposeAssertions(sampled, node, prover.budget);
    for (;;) {
      Assertions assertions;
      for (const auto &[function, own] : candidates)
        if (!own.empty())
          assertions[function] = std::accumulate(
              own.begin(), own.end(), terms.truth(true),
              [&](const Term *all, const Term *next) { return terms.both(all, next); });
      bool isInductive = true;
      for (const SampledScc::Arc &arc : sampled.arcs) {
        auto keeps = [&](const Term *claim) {
          return prover.prove(
              assertionStatement(context.subject, *arc.caller, arc.site, assertions, claim),
              *arc.caller, Effort::Guessed);
        };
        if (!assertions.count(arc.site.callee) || keeps(assertions[arc.site.callee]))
          continue;
        TermList &own = candidates[arc.site.callee];
        size_t count = own.size();
        llvm::erase_if(own, std::not_fn(keeps));
        if (own.size() == count)
          return {};
        isInductive = false;
        break;
      }
      if (isInductive)
        return assertions;
    }
  }

  std::optional<Step> propose() {
    SampledScc sampled(abstraction, scc);
    bool hasAssertions = request.kind == Request::UnderAssertions;
    if (hasAssertions)
      sampled.addCallers(abstraction, scope);
    sampled.sample(prover.budget, [&](const Function *node) {
      return !hasAssertions || llvm::is_contained(request.open, node);
    });
    std::vector<Step> steps = proposeOrders(sampled, prover.budget);
    // A call that no run has made may be one that cannot be made.
    for (unsigned edge = 0; edge < scc.edges.size(); ++edge)
      if (sampled.arcs[edge].transitions.empty() && steps.size() <= limits.maxOrdersTried.value)
        steps.emplace_back(emptyStep()).edges = {edge};
    Assertions assertions =
        hasAssertions && !steps.empty() ? inferAssertions(sampled) : Assertions();
    if (hasAssertions && assertions.empty())
      return std::nullopt;
    for (Step &step : steps) {
      step.assertions = assertions;
      if (holds(step))
        return step;
    }
    return std::nullopt;
  }
};

/// Whether every call of `function` that matters can be seen: no verdict is asked of it for all
/// arguments.
static bool hasKnownCallers(const Function *function) {
  return !function->owner || !function->owner->isExported || function->takesClosure() ||
         !llvm::is_contained(function->owner->functions, function->generic);
}

OrderResult OrderSearch::search(Abstraction &abstraction, const Scc &scc, const Functions &roots,
                                const Scope &scope, bool onlyHinted) {
  const CallGraph &graph = context.subject.graph;
  auto ask = [&](const Request &request) -> OrderResult {
    {
      std::lock_guard lock(mutex);
      for (const auto &[known, answer] : answers)
        if (known == request) {
          context.tracer.recalled();
          return answer;
        }
    }
    OrderResult answer;
    try {
      answer = Attempt{context, abstraction, request, roots, scope}.run();
    } catch (const Exhausted &) {
      // Each of these only means that this search has no proof.
    } catch (const Malformed &) {
    } catch (const Rejected &rejection) {
      context.tracer.rejected(rejection);
    }
    std::lock_guard lock(mutex);
    return answers.emplace_back(request, std::move(answer)).second;
  };
  Request request{scc, Request::Hinted,
                  graph.components()[graph[roots.front()].component].lastLemma};
  if (!graph[scc.nodes[0]].isExact)
    return {};
  if (onlyHinted)
    return ask(request);
  if (!context.allows(scc.nodes.size(), context.raised(limits.maxOrderNodes)) ||
      !context.allows(scc.edges.size(), context.raised(limits.maxOrderEdges)))
    return {};
  Request general = request;
  general.kind = Request::ForAnyArguments;
  request.kind = Request::UnderAssertions;
  llvm::copy_if(scc.nodes, std::back_inserter(request.open), [&](const Function *node) {
    return llvm::is_contained(roots, node) || !hasKnownCallers(node);
  });
  llvm::copy_if(scope.functions, std::back_inserter(request.callers), [&](const Function *caller) {
    return llvm::any_of(abstraction.bodyOf(caller).calls, [&](const Call &call) {
      return llvm::is_contained(scc.nodes, call.callee.function);
    });
  });
  if (request.open.size() == scc.nodes.size())
    return ask(general);
  // It takes long to give up on a hint, and assertions can only help it.
  bool isHinted = llvm::any_of(scc.nodes, [](const Function *node) { return node->hints.measure; });
  OrderResult first = ask(isHinted ? request : general);
  return first.step ? first : ask(isHinted ? general : request);
}

} // namespace termcheck::search
