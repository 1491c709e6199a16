#include "Evidence.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::coq {

using namespace abstraction;
using namespace kernel;

namespace {

/// For each check of a smaller proof: about half a second.
constexpr uint64_t workPerTrial = 500'000;

bool claims(const Claims &all, const Function *function, const Clause &clause) {
  auto found = all.find(function);
  return found != all.end() && llvm::is_contained(found->second, clause);
}

} // namespace

Evidence::Evidence(const Subject &searched, const ProofsByComponent &proofs) : subject(searched) {
  for (auto [definition, entries] :
       llvm::zip(subject.program.definitions, subject.instances.entries)) {
    // An entry that applies the function to more arguments calls its instance first.
    const Function *generic = definition.functions.front(), *entry = entries.front();
    Functions candidates = usedBy(*entry);
    candidates.insert(candidates.begin(), entry);
    auto found = llvm::find_if(candidates, [&](auto *one) { return one->generic == generic; });
    if (found != candidates.end())
      instances[generic] = *found;
  }
  // What a proof of totality has to cover depends on what is total by then.
  recheck(subject, proofs, kernel, nullptr, [&](unsigned, const Proof &proof) {
    if (const auto *facts = std::get_if<FactsProof>(&proof))
      factsProofs.push_back(*facts);
    if (!std::holds_alternative<TotalityProof>(proof))
      return;
    Proof &copy = totalityProofs.emplace_back(proof);
    auto &totality = std::get<TotalityProof>(copy);
    trim(copy, totality.invariants);
    trim(copy, totality.facts);
    for (const Function *root : totality.roots)
      byRoot.try_emplace(root, &totality);
  });
}

bool Evidence::holds(const Proof &proof) try {
  logic::Session session(workPerTrial);
  kernel.check(proof, session);
  return true;
} catch (const Rejected &) {
  return false;
} catch (const Exhausted &) {
  return false;
}

std::optional<Clause> Evidence::positivityOf(const Function *instance) {
  if (!instance->resultType->isNumber() || !subject.graph[instance].isProcedure)
    return std::nullopt;
  Clause clause{{Linear{{{{{Root::Result}}, 1}}, -1}}};
  FactsProof proof{{{instance, {clause}}}, {}};
  auto [known, isNew] = positive.try_emplace(instance);
  if (isNew && (known->second = holds(proof)))
    factsProofs.push_back(proof);
  return known->second ? std::optional(clause) : std::nullopt;
}

void Evidence::trim(const Proof &proof, Claims &claimed, const Claims &kept) {
  auto holdsWith = [&](Claims fewer) {
    std::erase_if(fewer, [](const auto &entry) { return entry.second.empty(); });
    claimed.swap(fewer);
    if (holds(proof))
      return true;
    claimed.swap(fewer);
    return false;
  };
  if (claimed == kept || holdsWith(kept))
    return;
  // The search puts its simplest clauses first. One may be needed only by another that goes later.
  for (Claims before; before != claimed;) {
    before = claimed;
    for (const auto &[function, clauses] : before)
      for (const Clause &clause : llvm::reverse(clauses))
        if (Claims fewer = claimed;
            !claims(kept, function, clause) && std::erase(fewer[function], clause))
          holdsWith(std::move(fewer));
  }
}

bool Evidence::isTotal(const Function *generic) const {
  const Function *instance = instanceOf(generic);
  return instance && kernel.isTotal(instance);
}

const TotalityProof *Evidence::totalityOf(const Function *instance) const {
  return byRoot.lookup(instance);
}

const FactsProof *Evidence::proofOf(const Function *instance, const Clause &clause) {
  for (const Proof &known : trimmedFactsProofs)
    if (const auto &facts = std::get<FactsProof>(known); claims(facts.claimed, instance, clause))
      return &facts;
  for (const FactsProof &whole : factsProofs) {
    if (!claims(whole.claimed, instance, clause))
      continue;
    Proof &copy = trimmedFactsProofs.emplace_back(whole);
    auto &facts = std::get<FactsProof>(copy);
    trim(copy, facts.claimed, {{instance, {clause}}});
    trim(copy, facts.facts);
    return &facts;
  }
  return nullptr;
}

} // namespace termcheck::coq
