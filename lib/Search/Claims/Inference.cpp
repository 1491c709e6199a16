#include "Inference.h"

#include "termcheck/Search/Guards.h"

namespace termcheck::search {

using namespace core;

namespace {

/// First in, first out, with no function in it twice.
class Worklist {
public:
  void add(const Function *function) {
    if (waiting.insert(function).second)
      queue.push_back(function);
  }
  /// Null when it is empty.
  const Function *take() {
    if (queue.empty())
      return nullptr;
    const Function *first = queue.front();
    queue.pop_front();
    waiting.erase(first);
    return first;
  }

private:
  std::deque<const Function *> queue;
  llvm::DenseSet<const Function *> waiting;
};

} // namespace

Inference::Inference(Workbench &owner, const Functions &functions, const Domain &domain,
                     ClaimKind wanted, llvm::ArrayRef<BigInt> extraConstants)
    : bench(owner), abstraction(owner.abstraction), kind(wanted),
      constants(constantsOf(abstraction.subject, functions)),
      sampler(abstraction.subject.shapes, constants) {
  const Subject &subject = abstraction.subject;
  llvm::append_range(constants, extraConstants);
  for (const Function *function : functions) {
    Candidates features = claimCandidates(subject, *function, domain, kind);
    if (kind == ClaimKind::Invariant)
      llvm::append_range(features, callCandidates(abstraction, *function));
    std::vector<Linear> guards;
    if (domain.hasGuards)
      guards = guardsOf(abstraction, function, features);
    guesses.try_emplace(function, makeTemplates(subject, *function, std::move(features), domain,
                                                kind, guards, constants));
  }
}

TemplateDomain *Inference::guessAbout(const Function *function) {
  auto known = guesses.find(function);
  return known == guesses.end() ? nullptr : &known->second;
}

void Inference::observe(const ConcreteCall &call) {
  TemplateDomain *guess = guessAbout(&call.function);
  if (guess && areSmall(call.arguments, limits.maxObservedNodes) &&
      (!call.result || areSmall(call.result, limits.maxObservedNodes)) &&
      (kind != ClaimKind::Fact || meetsPrecondition(call.function, call.arguments)))
    refutations += guess->observe(call, abstraction.subject.shapes);
}

void Inference::sample(const Function &entry, llvm::ArrayRef<Value> given, uint64_t fuel) {
  llvm::DenseMap<const Function *, unsigned> seenInRun;
  auto see = [&](const ConcreteCall &call) {
    if (seenInRun[&call.function]++ < limits.maxCallsSeenPerRun)
      observe(call);
  };
  Evaluator::Hooks hooks{.chooseValue = [&](const Type *type) { return sampler.value(type, 3); },
                         .chooseRule = [&](size_t count) { return sampler.below(count); }};
  if (kind == ClaimKind::Fact)
    hooks.onReturn = [&](const Function &function, llvm::ArrayRef<Value> arguments,
                         const Value &result) {
      see({function, arguments, result});
    };
  else
    hooks.onCall = [&](const Function &function, llvm::ArrayRef<Value> arguments) {
      see({function, arguments});
    };
  Evaluator evaluator(fuel, hooks);
  evaluator.call(entry, given);
  abstraction.session.budget.spend(fuel - evaluator.fuelLeft());
}

void Inference::sample(const Functions &entries) {
  for (const Function *entry : entries)
    // A run costs a hundredth of a question to the solver, so go on while runs still refute
    // guesses.
    for (unsigned run = 0, quiet = 0;
         run < (entry->arity ? limits.maxSampleRuns : 1) && quiet < limits.maxQuietRuns; ++run) {
      size_t before = refutations;
      std::optional<Values> arguments = sampler.arguments(*entry, 1 + run % limits.maxSampleSize);
      if (arguments && meetsPrecondition(*entry, *arguments))
        sample(*entry, *arguments, limits.sampleFuel);
      quiet = refutations == before ? quiet + 1 : 0;
    }
}

bool Inference::hasAnythingToGuess() const {
  return llvm::any_of(guesses, [](const auto &entry) { return entry.second.sumCount() > 1; });
}

Claims Inference::claims() {
  Claims made;
  for (auto &[function, guess] : guesses)
    if (std::vector<Clause> clauses = guess.clauses(); !clauses.empty())
      made[function] = std::move(clauses);
  return made;
}

void Inference::fetchCalleeFacts() {
  for (auto &[function, guess] : guesses) {
    const Body &body = abstraction.bodyOf(function);
    std::vector<Sum> observed = guess.observablesOf(abstraction, body.state);
    for (const Call &call : body.calls)
      if (TemplateDomain *callee = guessAbout(call.callee.function))
        llvm::append_range(observed, callee->observablesOf(abstraction, call.callee));
    abstraction.dependenciesOf(kernel::assumedOnReturn(abstraction, body.state), observed);
  }
}

Formula Inference::inductionHypothesis(const Function *function) {
  logic::Context &logic = abstraction.logic;
  const Body &body = abstraction.bodyOf(function);
  llvm::SmallVector<Formula, 8> parts{kernel::assumedOnReturn(abstraction, body.state)};
  for (const Call &call : body.calls)
    if (TemplateDomain *guess = guessAbout(call.callee.function))
      parts.push_back(logic.implies(abstraction.factsApplyTo(call.callee),
                                    guess->holds(abstraction, call.callee)));
  return logic.all(parts);
}

Claims Inference::inferFacts() {
  Worklist worklist;
  llvm::DenseMap<const Function *, Functions> callers;
  // A callee is made after its first caller, so this order has most callees first.
  for (const auto &entry : llvm::reverse(guesses)) {
    worklist.add(entry.first);
    for (const Call &call : abstraction.bodyOf(entry.first).calls)
      if (call.callee.function != entry.first)
        callers[call.callee.function].push_back(entry.first);
  }
  while (const Function *function = worklist.take())
    while (guessAbout(function)->weaken(abstraction, inductionHypothesis(function),
                                        abstraction.bodyOf(function).state))
      for (const Function *caller : callers[function])
        worklist.add(caller);

  Claims facts = claims();
  // An `ensures` must be there in so many words, even where other claims imply it.
  for (auto &[function, clauses] : facts)
    if (function->hints.postcondition && !llvm::is_contained(clauses, postconditionClause()) &&
        abstraction.proves(
            inductionHypothesis(function),
            abstraction.holds(postconditionClause(), abstraction.bodyOf(function).state)))
      clauses.push_back(postconditionClause());
  bench.context.tracer.inferred(abstraction, facts);
  return facts;
}

Claims Inference::inferInvariants(const Functions &bodies,
                                  llvm::function_ref<Formula(const Function *)> assumed,
                                  llvm::function_ref<bool(const Call &)> isExempt) {
  logic::Context &logic = abstraction.logic;
  Worklist worklist;
  for (const Function *function : bodies)
    worklist.add(function);
  while (const Function *function = worklist.take()) {
    const Body &body = abstraction.bodyOf(function);
    TemplateDomain *own = guessAbout(function);
    for (const Call &call : body.calls) {
      TemplateDomain *callee = guessAbout(call.callee.function);
      auto isMade = [&] {
        return logic.all({assumed(function),
                          own ? own->holds(abstraction, body.state) : logic.truth(true),
                          call.callee.isMade});
      };
      while (callee && !isExempt(call) && callee->weaken(abstraction, isMade(), call.callee))
        worklist.add(call.callee.function);
    }
  }
  Claims invariants = claims();
  bench.context.tracer.inferred(abstraction, invariants);
  return invariants;
}

} // namespace termcheck::search
