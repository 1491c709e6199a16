#include "Inference.h"

#include "Clues.h"

#include "termcheck/Kernel/Cycle.h"

namespace termcheck::search {

using namespace core;

constexpr unsigned runsPerEntry = 48, largestSize = 6, mostObservations = 300, callsSeenPerRun = 12;
constexpr uint64_t fuelPerRun = 150;
constexpr size_t largestObserved = 200;

Inference::Inference(Abstraction &owner, const Functions &functions, Detail detail, Use intended,
                     llvm::ArrayRef<BigInt> extraConstants)
    : abstraction(owner), use(intended), constants(constantsOf(owner.subject, functions)),
      sampler(owner.subject.shapes, constants) {
  const Subject &subject = abstraction.subject;
  llvm::append_range(constants, extraConstants);
  for (const Function *function : functions) {
    Gauges gauges = gaugesOf(subject, *function, detail, use);
    if (use == Use::Invariant)
      llvm::append_range(gauges, callGauges(abstraction, *function));
    std::vector<Linear> guards;
    if (detail == Detail::Guards)
      guards = guardsOf(abstraction, function, gauges);
    guesses.try_emplace(function, subject, *function, std::move(gauges), detail, use, guards,
                        constants);
  }
}

Guesses *Inference::guessesOf(const Function *function) {
  auto known = guesses.find(function);
  return known == guesses.end() ? nullptr : &known->second;
}

void Inference::observe(const ConcreteCall &call) {
  Guesses *own = guessesOf(&call.function);
  if (own && observations[&call.function] < mostObservations &&
      areSmall(call.arguments, largestObserved) &&
      (!call.result || areSmall(call.result, largestObserved)) &&
      (use != Use::Fact || meetsPrecondition(call.function, call.arguments))) {
    ++observations[&call.function];
    own->observe(call, abstraction.subject.shapes);
  }
}

void Inference::sample(const Function &entry, llvm::ArrayRef<Value> given, uint64_t fuel) {
  llvm::DenseMap<const Function *, unsigned> seenInRun;
  auto see = [&](const ConcreteCall &call) {
    if (seenInRun[&call.function]++ < callsSeenPerRun)
      observe(call);
  };
  Evaluator::Hooks hooks{.chooseValue = [&](const Type *type) { return sampler.value(type, 3); },
                         .chooseRule = [&](size_t count) { return sampler.below(count); }};
  if (use != Use::Fact)
    hooks.onCall = [&](const Function &function, llvm::ArrayRef<Value> arguments) {
      see({function, arguments});
    };
  else
    hooks.onReturn = [&](const Function &function, llvm::ArrayRef<Value> arguments,
                         const Value &result) {
      see({function, arguments, result});
    };
  Evaluator evaluator(fuel, hooks);
  evaluator.call(entry, given);
  abstraction.session.budget.spend(fuel - evaluator.fuelLeft());
}

void Inference::sample(const Functions &entries) {
  for (const Function *entry : entries)
    for (unsigned run = 0; run < (entry->arity ? runsPerEntry : 1); ++run) {
      std::optional<Values> arguments = sampler.arguments(*entry, 1 + run % largestSize);
      if (arguments && meetsPrecondition(*entry, *arguments))
        sample(*entry, *arguments, fuelPerRun);
    }
}

void Inference::readAll(const Functions &bodies) {
  for (const Function *function : bodies) {
    const Body &body = abstraction.bodyOf(function);
    abstraction.precondition(body.state);
    if (Guesses *own = guessesOf(function))
      own->readingsOf(abstraction, body.state);
    for (const Call &call : body.calls)
      if (Guesses *theirs = guessesOf(call.callee.function))
        theirs->readingsOf(abstraction, call.callee);
  }
}

Claims Inference::claims() {
  Claims made;
  for (auto &[function, own] : guesses)
    if (std::vector<Clause> clauses = own.clauses(); !clauses.empty())
      made[function] = std::move(clauses);
  return made;
}

Claims Inference::inferFacts() {
  logic::Context &logic = abstraction.logic;
  auto returnOf = [&](const Function *function) {
    const Body &body = abstraction.bodyOf(function);
    llvm::SmallVector<Formula, 8> parts{kernel::assumedOnReturn(abstraction, body.state)};
    for (const Call &call : body.calls)
      if (Guesses *theirs = guessesOf(call.callee.function))
        parts.push_back(
            logic.implies(logic.all({call.callee.hasReturned,
                                     logic.implies(abstraction.hintsStop(call.callee),
                                                   abstraction.precondition(call.callee))}),
                          theirs->holds(abstraction, call.callee)));
    return logic.all(parts);
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (auto &[function, own] : guesses)
      while (own.weaken(abstraction, returnOf(function), abstraction.bodyOf(function).state))
        changed = guesses.size() > 1;
  }
  Claims facts = claims();
  for (auto &[function, clauses] : facts)
    if (function->hints.postcondition && !llvm::is_contained(clauses, postconditionClause()) &&
        abstraction.proves(
            returnOf(function),
            abstraction.holds(postconditionClause(), abstraction.bodyOf(function).state)))
      clauses.push_back(postconditionClause());
  return facts;
}

Claims Inference::inferInvariants(const Functions &bodies,
                                  llvm::function_ref<Formula(const Function *)> assumed,
                                  llvm::function_ref<bool(const Call &)> isExempt) {
  std::deque<const Function *> pending(bodies.begin(), bodies.end());
  for (; !pending.empty(); pending.pop_front()) {
    const Function *function = pending.front();
    const Body &body = abstraction.bodyOf(function);
    Guesses *own = guessesOf(function);
    for (const Call &call : body.calls) {
      Guesses *theirs = guessesOf(call.callee.function);
      auto isMade = [&] {
        Formula onEntry = own ? own->holds(abstraction, body.state) : abstraction.logic.truth(true);
        return abstraction.logic.all({assumed(function), onEntry, call.callee.isMade});
      };
      while (theirs && !isExempt(call) && theirs->weaken(abstraction, isMade(), call.callee))
        if (!llvm::is_contained(llvm::drop_begin(pending), call.callee.function))
          pending.push_back(call.callee.function);
    }
  }
  return claims();
}

bool dropUnconfirmed(Abstraction &abstraction, Formula hypothesis, const State &state,
                     Claims &claims) {
  if (abstraction.proves(hypothesis, abstraction.holds(claims, state)))
    return false;
  std::vector<Clause> &clauses = claims[state.function];
  if (std::erase_if(clauses,
                    [&](const Clause &clause) {
                      return !abstraction.proves(hypothesis, abstraction.holds(clause, state));
                    }) == 0 ||
      clauses.empty())
    claims.erase(state.function);
  return true;
}

} // namespace termcheck::search
