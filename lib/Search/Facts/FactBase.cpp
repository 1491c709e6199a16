#include "FactBase.h"

#include "Effort.h"
#include "Imprint.h"
#include "Inference.h"

namespace termcheck::search {

using core::Function;

constexpr size_t largestGroup = 24;

void merge(Claims &into, const Claims &more) {
  for (const auto &[function, clauses] : more) {
    std::vector<Clause> &known = into[function];
    for (const Clause &clause : clauses)
      if (!llvm::is_contained(known, clause))
        known.push_back(clause);
  }
}

FactBase::FactBase(const Subject &checked, kernel::Kernel &checker, const SearchOptions &given)
    : subject(checked), kernel(checker), options(given) {}

void FactBase::gather(Abstraction &abstraction, Detail detail, Claims &facts,
                      llvm::ArrayRef<const Function *> except) {
  // Reading an `ensures` may meet further calls.
  for (size_t known = SIZE_MAX; std::exchange(known, facts.size()) != facts.size();) {
    for (const Function *function : abstraction.inspectedCallees())
      if (!facts.count(function) && !llvm::is_contained(except, function))
        gather(function, detail, facts);
    abstraction.assumeFacts();
  }
}

void FactBase::gatherWithDefinitions(Abstraction &abstraction, Claims &facts) {
  for (const Function *function : abstraction.inspectedCallees()) {
    gather(function, Detail::Basic, facts);
    facts[function].push_back({{}, true});
  }
  abstraction.assumeFacts();
  gather(abstraction, Detail::Basic, facts);
}

void FactBase::gather(const Function *function, Detail detail, Claims &facts) {
  if (detail == Detail::Promised && !function->hints.postcondition)
    return;
  const Claims &claimed = inferred(subject.graph[function].component, detail).claimed;
  if (auto own = claimed.find(function); own != claimed.end())
    merge(facts, {*own});
  else if (detail != Detail::Promised)
    gather(function, coarser(detail), facts);
}

const kernel::FactsProof &FactBase::inferred(unsigned component, Detail detail) {
  Entry &entry = [&]() -> Entry & {
    std::lock_guard lock(mutex);
    return entries[{component, detail}];
  }();
  std::lock_guard lock(entry.mutex);
  if (!entry.proof)
    entry.proof = infer(subject.graph.components()[component], detail);
  return *entry.proof;
}

bool FactBase::mayAddToBasic(const Functions &group, Detail detail, const Claims &assumed) {
  const kernel::FactsProof &basic = inferred(subject.graph[group[0]].component, Detail::Basic);
  auto gainsGauges = [&](const Function *member) {
    return gaugesOf(subject, *member, detail, Use::Fact).size() >
           gaugesOf(subject, *member, Detail::Basic, Use::Fact).size();
  };
  // More gauges cannot help where the basic ones were already too many.
  bool wasTooHard = basic.claimed.empty() &&
                    !inferred(subject.graph[group[0]].component, Detail::Pairs).claimed.empty();
  return !wasTooHard &&
         (detail == Detail::Guards || assumed != basic.facts || llvm::any_of(group, gainsGauges));
}

kernel::FactsProof FactBase::infer(const Component &component, Detail detail) {
  Functions group;
  for (const Function *member : component.members)
    if (subject.graph[member].isProcedure)
      group.push_back(member);
  if (group.size() > largestGroup && detail != Detail::Promised)
    return {};
  Imprint imprint(options.recall, subject, group,
                  "facts " + std::to_string(static_cast<int>(detail)));
  std::optional<Claims> recalled = imprint.recallFacts();
  if (recalled && recalled->empty())
    return {};
  try {
    logic::Session session(scaled(work::facts, options.effort));
    kernel::FactsProof proof;
    Abstraction abstraction(subject, proof.facts, kernel.totality(), session);
    Inference inference(abstraction, group, detail, Use::Fact);
    inference.readAll(group);
    gather(abstraction, detail, proof.facts, group);
    if (detail > Detail::Basic && !mayAddToBasic(group, detail, proof.facts))
      return {};
    if (recalled) {
      proof.claimed = std::move(*recalled);
    } else {
      inference.sample(group);
      proof.claimed = inference.inferFacts();
    }
    session.budget = Budget(scaled(4 * work::facts, options.effort), "");
    while (!proof.claimed.empty())
      try {
        kernel.accept(proof, session);
        break;
      } catch (const kernel::Rejected &) {
        dropUnconfirmedFacts(proof, session);
      }
    if (!recalled)
      imprint.keep(proof.claimed);
    return proof;
  } catch (const Exhausted &) {
    if (!recalled)
      imprint.keep({});
    return {};
  }
}

void FactBase::dropUnconfirmedFacts(kernel::FactsProof &proof, logic::Session &session) {
  Claims assumed = proof.facts;
  merge(assumed, proof.claimed);
  Abstraction fresh(subject, assumed, kernel.totality(), session);
  for (const auto &entry : assumed)
    if (proof.claimed.count(entry.first)) {
      const State &state = fresh.bodyOf(entry.first).state;
      if (dropUnconfirmed(fresh, kernel::assumedOnReturn(fresh, state), state, proof.claimed))
        return;
    }
  proof.claimed.clear();
}

std::vector<kernel::FactsProof> FactBase::proofsOf(unsigned component) const {
  std::vector<kernel::FactsProof> proofs;
  for (auto entry = entries.lower_bound({component, Detail::Promised});
       entry != entries.end() && entry->first.first == component; ++entry)
    if (const auto &proof = entry->second.proof; proof && !proof->claimed.empty())
      proofs.push_back(*proof);
  return proofs;
}

} // namespace termcheck::search
