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

llvm::ArrayRef<Clause> Evidence::plainFactsOf(const Function *instance) {
  auto [known, isNew] = plainFacts.try_emplace(instance);
  if (!isNew || !subject.graph[instance].isProcedure)
    return known->second;
  const Type *type = instance->resultType;
  auto sizeOf = [](Place place, const Type *of) {
    Norm norm = of->isNumber() ? Norm{} : Norm{NormKind::Count, of};
    return Linear{{{{std::move(place), norm}, 1}}};
  };
  Linear result = sizeOf({Root::Result}, type), arguments;
  for (unsigned i = 0; i < instance->arity; ++i)
    if (const Type *given = instance->locals[i].type;
        subject.shapes.of(given).isRecursive && (type->isNumber() || given == type))
      arguments = arguments + sizeOf({Root::Parameter, i}, given);
  std::vector<Linear> guesses;
  if (type->isNumber())
    guesses.push_back(result + -1);
  if (!arguments.terms.empty())
    guesses.insert(guesses.end(), {arguments + -result, result + -arguments});
  for (const Linear &guess : guesses)
    if (FactsProof proof{{{instance, {Clause{{guess}}}}}, {}}; holds(proof)) {
      known->second.push_back({{guess}});
      factsProofs.insert(factsProofs.begin(), proof);
    }
  return known->second;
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
