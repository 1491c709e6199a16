#include "Invariants.h"

#include "Inference.h"

#include "termcheck/Search/Guards.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::search {

using core::Function;

/// The targets, and all in the scope that lead to one.
Functions InvariantBase::callersOf(const Functions &targets) {
  llvm::DenseMap<const Function *, Functions> callers;
  for (const Function *function : scope.functions)
    for (const Call &call : bodies.bodyOf(function).calls)
      callers[call.callee.function].push_back(function);
  llvm::SetVector<const Function *> found(targets.begin(), targets.end());
  for (size_t i = 0; i < found.size(); ++i)
    for (const Function *caller : callers[found[i]])
      found.insert(caller);
  Functions slice = found.takeVector();
  llvm::sort(slice, ById());
  return slice;
}

/// With the same features and the same facts, inference would only repeat itself.
bool InvariantBase::mayAddTo(const Invariants &basic, const Functions &slice,
                             const Domain &extension) {
  auto gainsFeatures = [&](const Function *function) {
    return !llvm::is_contained(roots, function) &&
           claimCandidates(context.subject, *function, extension, ClaimKind::Invariant) !=
               claimCandidates(context.subject, *function, domains::basic, ClaimKind::Invariant);
  };
  auto gainsFacts = [&](const auto &fetched) {
    return !context.facts.about(*fetched.first, extension).equals(fetched.second);
  };
  return extension.hasGuards || llvm::any_of(slice, gainsFeatures) ||
         llvm::any_of(basic.consulted, gainsFacts);
}

const Invariants &InvariantBase::leadingTo(const Functions &targets, const Domain *domain) {
  static const Invariants none;
  auto isRoot = [&](const Function *function) { return llvm::is_contained(roots, function); };
  if (!domain || llvm::all_of(targets, isRoot))
    return none;
  std::pair key(domain, callersOf(targets));
  if (auto found = known.find(key); found != known.end())
    return found->second;
  if (domain->isExtension())
    if (const Invariants &basic = leadingTo(targets, domain->coarser);
        !mayAddTo(basic, key.second, *domain))
      return known[key] = {basic.claims, basic.consulted};
  auto [made, isFinished] = infer(key.second, *domain);
  // The coarser domain stands in for one that outgrew its budget, and has the long sums that
  // `parity` leaves out. Those below `pairs` say nothing about arguments.
  if ((!isFinished || domain->hasParities) && domain != &domains::pairs) {
    const Invariants &coarser = leadingTo(targets, domain->coarser);
    merge(made.claims, coarser.claims);
    llvm::append_range(made.consulted, coarser.consulted);
  }
  return known[key] = std::move(made);
}

std::pair<Invariants, bool> InvariantBase::infer(const Functions &slice, const Domain &domain) {
  Functions inner;
  llvm::copy_if(slice, std::back_inserter(inner),
                [&](const Function *function) { return !llvm::is_contained(roots, function); });
  TraceScope trace(context.tracer, Activity::Invariants, domain.name, inner);
  if (!context.allows(inner.size(), limits.maxFunctionsWithInvariants))
    return {{}, true};
  Workbench bench(context, limits.invariantWork, {&domain});
  Abstraction &abstraction = bench.abstraction;
  try {
    Inference inference(bench, inner, domain, ClaimKind::Invariant,
                        constantsOf(context.subject, roots));
    inference.sample(roots);
    Claims claims = inference.inferInvariants(
        slice,
        [&](const Function *function) {
          return kernel::assumedOnEntry(abstraction, abstraction.bodyOf(function).state, {});
        },
        [&](const Call &call) { return kernel::isCovered(abstraction, call.inlining); });
    trace.succeeds(!claims.empty());
    return {{std::move(claims), bench.consulted(), bench.workDone()}, true};
  } catch (const Exhausted &) {
    return {{.work = bench.workDone()}, false};
  }
}

} // namespace termcheck::search
