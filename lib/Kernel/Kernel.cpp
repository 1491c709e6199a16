#include "termcheck/Kernel/Kernel.h"

#include "termcheck/Kernel/Induction.h"
#include "termcheck/Kernel/Statements.h"

namespace termcheck::kernel {

using namespace abstraction;
using core::Function;

/// Null where the function has no exact meaning.
static const Term *tryToState(llvm::function_ref<const Term *()> state) try {
  return state();
} catch (const Malformed &) {
  return nullptr;
}

Kernel::Kernel(const Subject &checked)
    : subject(checked), statuses(checked.program.functions.size()), ledger(checked) {}

void Kernel::check(const Proof &proof, logic::Session &session, Listener *listener) {
  run(proof, session, listener);
}

void Kernel::accept(const Proof &proof, logic::Session &session, Listener *listener) {
  Assumptions assumed = run(proof, session, listener);
  std::lock_guard lock(mutex);
  std::visit([&](const auto &checked) { record(checked, assumed); }, proof);
}

void Kernel::record(const FactsProof &proof, const Assumptions &) {
  for (const auto &[function, clauses] : proof.claimed) {
    llvm::append_range(acceptedFacts[function], clauses);
    const Function &own = *function;
    if (llvm::is_contained(clauses, postconditionClause()) &&
        !subject.graph[own.hints.postcondition.function].mayStray)
      if (const Term *statement = tryToState([&] { return postconditionStatement(subject, own); }))
        theorems.try_emplace(statement, ledger.under(function));
  }
}

void Kernel::record(const TotalityProof &proof, const Assumptions &assumed) {
  for (const Function *root : proof.roots) {
    ledger.add(*root, assumed);
    statuses[root->id] = Total;
  }
}

void Kernel::record(const LoopProof &proof, const Assumptions &) {
  statuses[proof.witness.entry->id] = Diverges;
}

void Kernel::record(const InductionProof &proof, const Assumptions &assumed) {
  for (const Theorem &theorem : proof.theorems)
    theorems.try_emplace(theorem.statement, assumed);
  for (const Function *member :
       subject.graph.components()[subject.graph[proof.about].component].members)
    if (member->hints.postcondition &&
        findTheorem(proof.theorems,
                    tryToState([&] { return postconditionStatement(subject, *member); }))) {
      acceptedFacts[member].push_back(postconditionClause());
      ledger.add(*member, assumed);
    }
}

bool Kernel::hasTheorem(const Term *statement) const {
  std::lock_guard lock(mutex);
  return theorems.count(statement);
}

bool Kernel::hasPostcondition(const Function &function) const {
  std::lock_guard lock(mutex);
  auto own = acceptedFacts.find(&function);
  return own != acceptedFacts.end() && llvm::is_contained(own->second, postconditionClause());
}

const Term *Kernel::theoremOf(const Function &lemma) const {
  for (Strength strength : {Strength::GivesTrue, Strength::RaisesNoError})
    if (const Term *statement =
            tryToState([&] { return lemmaStatement(subject, lemma, strength); });
        statement && hasTheorem(statement) &&
        (strength == Strength::GivesTrue || !mayHideErrors(subject, lemma)))
      return statement;
  return nullptr;
}

Assumptions Kernel::assumptionsOf(llvm::ArrayRef<const Function *> functions) const {
  std::lock_guard lock(mutex);
  return ledger.under(functions);
}

Assumptions Kernel::assumptionsOf(const Term *theorem) const {
  std::lock_guard lock(mutex);
  return theorems.lookup(theorem);
}

/// The general instance holds for any type, however it is ordered, and for any function, so it
/// holds for those of `lemma`. But an error in a known closure counts as the instance's own.
void Kernel::acceptInstance(const Function &lemma) {
  auto add = [&](llvm::function_ref<const Term *()> state, const Assumptions &assumed) {
    if (const Term *statement = tryToState(state)) {
      std::lock_guard lock(mutex);
      theorems.try_emplace(statement, assumed);
    }
  };
  if (lemma.generic->isAssumed)
    return add([&] { return assumedStatement(subject, lemma); }, {lemma.generic});
  const Function *general = subject.instances.generalLemmas.lookup(lemma.generic);
  if (const Term *proved = general && general != &lemma ? theoremOf(*general) : nullptr) {
    Strength strength = proved == lemmaStatement(subject, *general, Strength::GivesTrue)
                            ? Strength::GivesTrue
                            : Strength::IsNotFalse;
    add([&] { return lemmaStatement(subject, lemma, strength); }, assumptionsOf(proved));
  }
}

void Kernel::acceptEvident(const Component &component) {
  for (const Function *member : component.members) {
    if (member->isAssumed && member->body)
      statuses[member->id] = Total;
    if (member->lemma)
      acceptInstance(*member->lemma);
  }
  auto isEvident = [&](const Function *function) {
    const FunctionInfo &info = subject.graph[function];
    return !info.hasObstacle && !function->hints.any() &&
           llvm::all_of(info.callees, [&](const Function *callee) {
             return isTotal(callee) && !callee->hints.precondition;
           });
  };
  for (bool changed = true; std::exchange(changed, false);)
    for (const Function *member : component.members)
      if (!isTotal(member) && isEvident(member)) {
        statuses[member->id] = Total;
        changed = true;
      }
}

} // namespace termcheck::kernel
