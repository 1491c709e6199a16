#include "termcheck/Search/FactBase.h"

#include "CacheKey.h"
#include "Inference.h"

namespace termcheck::search {

using core::Function;
using kernel::FactsProof;

void merge(Claims &into, const Claims &more) {
  for (const auto &[function, clauses] : more) {
    std::vector<Clause> &known = into[function];
    for (const Clause &clause : clauses)
      if (!llvm::is_contained(known, clause))
        known.push_back(clause);
  }
}

llvm::ArrayRef<Clause> FactBase::about(const Function &function, const Domain &domain) {
  if (domain.sums == Domain::Sums::None && !function.hints.postcondition)
    return {};
  const Claims &claimed =
      inferred(context.subject.graph[&function].component, domain).proof.claimed;
  if (auto own = claimed.find(&function); own != claimed.end())
    return own->second;
  return domain.coarser ? about(function, *domain.coarser) : llvm::ArrayRef<Clause>();
}

void FactBase::notePostcondition(const Function &function) {
  std::lock_guard lock(mutex);
  withPostcondition.insert(&function);
}

bool FactBase::hasPostcondition(const Function &function, const Domain &domain) {
  if (std::lock_guard lock(mutex); withPostcondition.contains(&function))
    return true;
  return function.hints.postcondition &&
         llvm::is_contained(about(function, domain), postconditionClause());
}

uint64_t FactBase::workOn(const Function &function, const Domain &domain) {
  return inferred(context.subject.graph[&function].component, domain).work;
}

// Inference asks only about lower components and coarser domains, so the locks have an order.
const FactBase::Inferred &FactBase::inferred(unsigned component, const Domain &domain) {
  Entry &entry = [&]() -> Entry & {
    std::lock_guard lock(mutex);
    return entries[{component, domain.name}];
  }();
  std::lock_guard lock(entry.mutex);
  if (!entry.result)
    entry.result = infer(component, domain);
  return *entry.result;
}

bool FactBase::mayAddToBasic(const Functions &group, const Domain &extension,
                             const Claims &assumed) {
  const Subject &subject = context.subject;
  auto gainsFeatures = [&](const Function *member) {
    return claimCandidates(subject, *member, extension, ClaimKind::Fact) !=
           claimCandidates(subject, *member, domains::basic, ClaimKind::Fact);
  };
  return extension.hasGuards || llvm::any_of(group, gainsFeatures) ||
         assumed != inferred(subject.graph[group[0]].component, domains::basic).proof.facts;
}

/// More features cannot help where the basic ones were already too many.
bool FactBase::canAffordExtension(const Functions &group) {
  return context.allows(group.size(), limits.maxGroupForExtensions) &&
         llvm::all_of(group, [&](const Function *each) { return context.hasSmallBody(*each); }) &&
         !inferred(context.subject.graph[group[0]].component, domains::basic).ranOutOfBudget;
}

/// `known` is what the same inference gave in another file, if it has been done.
Claims FactBase::guess(Workbench &bench, const Functions &group, const Domain &domain,
                       const Claims *known) {
  Inference inference(bench, group, domain, ClaimKind::Fact);
  if (domain.sums == Domain::Sums::Sizes && !inference.hasAnythingToGuess())
    return {};
  inference.fetchCalleeFacts();
  if (domain.isExtension() && !mayAddToBasic(group, domain, Workbench::factsIn(bench.consulted())))
    return {};
  if (known)
    return *known;
  inference.sample(group);
  return inference.inferFacts();
}

/// The kernel asks what the inference asked last, but its solver may give up where ours did not.
static bool isAccepted(SearchContext &context, const FactsProof &proof) try {
  context.submit(proof);
  return true;
} catch (const Exhausted &) {
  context.tracer.limitHit(limits.kernelWork);
  return false;
} catch (const kernel::Rejected &rejection) {
  context.tracer.rejected(rejection);
  return false;
}

FactBase::Inferred FactBase::infer(unsigned component, const Domain &domain) {
  const CallGraph &graph = context.subject.graph;
  Functions group;
  llvm::copy_if(graph.components()[component].members, std::back_inserter(group),
                [&](const Function *member) { return graph[member].isProcedure; });
  if (domain.isExtension() && !canAffordExtension(group))
    return {};
  TraceScope trace(context.tracer, Activity::Facts, domain.name, group);
  CacheKey key(context, group, std::string("facts ") + domain.name);
  std::optional<CachedFacts> cached = key.recallFacts();
  if (cached)
    context.tracer.recalled();
  if (cached && cached->ranOutOfBudget)
    return {.ranOutOfBudget = true, .work = cached->work};

  auto isInGroup = [&](const Function &callee) { return graph[&callee].component == component; };
  // Most proofs that need facts need the basic ones, and every extension falls back on them.
  uint64_t basicWork = &domain == &domains::basic ? limits.factWork.value : 0;
  Inferred made;
  {
    Workbench bench(context, limits.factWork, {.domain = &domain, .excludes = isInGroup},
                    basicWork + limits.factWorkPerFunction * (group.size() - 1));
    try {
      made.proof.claimed = guess(bench, group, domain, cached ? &cached->claims : nullptr);
      made.proof.facts = Workbench::factsIn(bench.consulted());
    } catch (const Exhausted &) {
      made.ranOutOfBudget = true;
    }
    made.work = bench.workDone();
    for (const auto &[callee, facts] : bench.consulted())
      if (!isInGroup(*callee) && domain.isExtension())
        made.work = llvm::SaturatingAdd(made.work, workOn(*callee, domain));
  }
  // The workbench is gone, so the kernel's solver can have its memory.
  if (!made.proof.claimed.empty() && !isAccepted(context, made.proof))
    made = {.ranOutOfBudget = true, .work = made.work};
  if (cached)
    made.work = cached->work;
  trace.succeeds(!made.proof.claimed.empty());
  key.keep(CachedFacts{made.proof.claimed, made.ranOutOfBudget, made.work});
  return made;
}

std::vector<FactsProof> FactBase::proofsOf(unsigned component) const {
  std::vector<FactsProof> proofs;
  for (auto entry = entries.lower_bound({component, ""});
       entry != entries.end() && entry->first.first == component; ++entry)
    if (const auto &result = entry->second.result; result && !result->proof.claimed.empty())
      proofs.push_back(result->proof);
  return proofs;
}

} // namespace termcheck::search
