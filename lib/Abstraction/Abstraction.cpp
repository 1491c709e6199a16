#include "Executor.h"

#include "termcheck/Basic/Assert.h"

namespace termcheck::abstraction {

using namespace core;

/// How deep a recursive function in a hint is unfolded.
constexpr unsigned hintUnfoldingDepth = 3;

FactSource allOf(const Claims &facts) {
  return [&facts](const Function &function, bool) -> llvm::ArrayRef<Clause> {
    if (auto own = facts.find(&function); own != facts.end())
      return own->second;
    return {};
  };
}

Abstraction::Abstraction(const Subject &checked, FactSource facts, IsTotal isProvedTotal,
                         logic::Session &owner)
    : subject(checked), isTotal(std::move(isProvedTotal)), session(owner),
      symbols(logic, checked.shapes), factSource(std::move(facts)), order(symbols, checked.shapes),
      solver(logic, owner) {}

const Body &Abstraction::bodyOf(const Function *function) {
  if (auto known = bodies.find(function); known != bodies.end())
    return known->second;
  Body body{{.function = function, .isMade = logic.truth(true)}};
  for (unsigned i = 0; i < function->arity; ++i)
    body.state.arguments.push_back(provenance.record(symbols.atom(function->locals[i].type),
                                                     {Occurrence::Parameter, function, i}));
  if (subject.demands.matter())
    body.state.depth = symbols.valueOf(
        provenance.record(symbols.atom(subject.program.types.natural()), {Occurrence::Depth}));
  Executor::execute(*this, body);
  return bodies.emplace(function, std::move(body)).first->second;
}

const Body &Abstraction::bodyFor(const State &state) {
  if (const Body &general = bodyOf(state.function); &general.state == &state)
    return general;
  std::pair key{CallKey{state.function, state.arguments}, state.isMade};
  for (auto [known, end] = continuations.equal_range(key); known != end; ++known)
    if (known->second.state.depth == state.depth)
      return known->second;
  Body body{state};
  body.state.result = nullptr;
  Executor::execute(*this, body);
  return continuations.emplace(std::move(key), std::move(body))->second;
}

const Call *Abstraction::findCall(const Body &body, unsigned index) {
  const Body &general = bodyOf(body.state.function);
  const Call &wanted = general.calls.at(index);
  if (&body == &general)
    return &wanted;
  auto found =
      llvm::find_if(body.calls, [&](const Call &call) { return call.inlining == wanted.inlining; });
  return found == body.calls.end() ? nullptr : &*found;
}

bool Abstraction::isStableCall(const Function &function, unsigned index) {
  const std::vector<Call> &calls = bodyOf(&function).calls;
  return index < calls.size() && !calls[index].isDeferred &&
         subject.graph[&function].isDeterministic;
}

const Type *Abstraction::typeOf(const Function &function, const Place &place) {
  if (place.root != Root::Call)
    return typeAt(function, place, subject.program.types);
  if (!isStableCall(function, place.parameter))
    throw Malformed("a feature names a call whose result may vary");
  return typeAt(bodyOf(&function).calls[place.parameter].callee.function->resultType, place.path,
                subject.program.types);
}

void Abstraction::check(const Feature &feature, const Function &function) {
  checkFeature(
      feature, [&](const Place &place) { return typeOf(function, place); }, subject.shapes);
}

bool Abstraction::isUsable(const Hint &hint, const Function &function) const {
  // Codata that is passed around is defined only to some depth, which a hint must not exceed.
  for (unsigned i = 0; i < hint.function->arity; ++i)
    if (subject.demands.need(*hint.function, i) != Demand{} &&
        TypeShapes::mentionsSuspension(hint.function->locals[i].type))
      return false;
  return subject.graph[hint.function].component != subject.graph[&function].component &&
         isTotal(hint.function);
}

HintValue Abstraction::evaluate(const Hint &hint, const Function &function,
                                llvm::ArrayRef<const Symbol *> arguments) {
  CallKey key{hint.function, {arguments.begin(), arguments.end()}};
  HintValue &known = knownHints[key];
  if (!known.value)
    known = isUsable(hint, function)
                ? Executor::evaluate(*this, *hint.function, key.second, hintUnfoldingDepth)
                : HintValue{symbols.atom(hint.function->resultType), logic.newFlag(),
                            logic.truth(false), logic.truth(true)};
  return known;
}

HintValue Abstraction::postcondition(const State &returned) {
  SymbolList withResult = returned.arguments;
  withResult.push_back(returned.result);
  return evaluate(returned.function->hints.postcondition, *returned.function, withResult);
}

Formula Abstraction::hintsStop(const State &state) {
  const Hints &hints = state.function->hints;
  llvm::SmallVector<Formula, 3> each;
  for (const Hint &hint : {hints.precondition, hints.measure, hints.relationContext})
    if (hint)
      each.push_back(evaluate(hint, state).stops);
  return logic.all(each);
}

Formula Abstraction::precondition(const State &state) {
  const Hint &hint = state.function->hints.precondition;
  return hint ? givesTrue(evaluate(hint, state)) : logic.truth(true);
}

std::pair<const Symbol *, Formula> Abstraction::locate(const Place &place, const State &state) {
  const Function &function = *state.function;
  typeOf(function, place);
  if (!state.result && isAfterReturn(place.root))
    throw Malformed("a result is read before the call has returned");
  switch (place.root) {
  case Root::Parameter:
    return symbols.select(state.arguments[place.parameter], place.path);
  case Root::Result:
    return symbols.select(state.result, place.path);
  case Root::Depth:
    return {symbols.number(state.depth, subject.program.types.natural()), logic.truth(true)};
  case Root::Measure: {
    HintValue measure = evaluate(function.hints.measure, state);
    auto [symbol, isPresent] = symbols.select(measure.value, place.path);
    return {symbol, logic.all({measure.returns, isPresent})};
  }
  case Root::Call: {
    const Call *call = findCall(bodyFor(state), place.parameter);
    if (!call)
      return {nullptr, logic.truth(false)};
    auto [symbol, isPresent] = symbols.select(call->callee.result, place.path);
    return {symbol, logic.all({call->callee.isMade, call->callee.hasReturned, isPresent})};
  }
  case Root::Postcondition:
    break;
  }
  return {symbols.boolean(givesTrue(postcondition(state))), logic.truth(true)};
}

Reading Abstraction::read(const Feature &feature, const State &state) {
  check(feature, *state.function);
  auto [symbol, isPresent] = locate(feature.place, state);
  Fold fold{Fold::Measured, feature.norm, feature.aggregate, feature.element};
  if (hasKey(feature.aggregate)) {
    auto [key, isThere] = locate(feature.key, state);
    fold.key = key;
    fold.norm = {};
    isPresent = logic.all({isPresent, isThere});
  }
  Sum value = logic.isFalse(isPresent) ? 0 : symbols.fold(symbol, fold);
  BigInt modulus = feature.modulus;
  return {isPresent, modulus != 0 ? value - logic.quotient(value, modulus) * modulus : value};
}

Sum Abstraction::measure(const Linear &linear, const State &state) {
  Sum sum = linear.constant;
  for (const Linear::Term &term : linear.terms) {
    Reading reading = read(term.feature, state);
    sum = sum.plusMultiple(logic.choose(reading.isPresent, reading.value, 0), term.factor);
  }
  return sum;
}

Formula Abstraction::holds(const Clause &clause, const State &state) {
  llvm::SmallVector<Formula, 4> ways{logic.truth(clause.isDefinition)};
  for (const Linear &linear : clause.alternatives) {
    // A lone test of a constructor needs no arithmetic.
    if (const Feature *test = linear.terms.size() == 1 ? &linear.terms[0].feature : nullptr;
        test && test->norm.kind == NormKind::Is && test->aggregate == Aggregate::None &&
        test->modulus == 0) {
      check(*test, *state.function);
      auto [symbol, isPresent] = locate(test->place, state);
      ways.push_back(logic.negate(isPresent));
      if (symbol)
        ways.push_back(logic.choose(symbols.is(symbol, test->norm.index),
                                    logic.truth(linear.constant + linear.terms[0].factor >= 0),
                                    logic.truth(linear.constant >= 0)));
      continue;
    }
    Sum sum = linear.constant;
    for (const Linear::Term &term : linear.terms) {
      Reading reading = read(term.feature, state);
      ways.push_back(logic.negate(reading.isPresent));
      sum = sum.plusMultiple(reading.value, term.factor);
    }
    ways.push_back(logic.atLeast(sum, 0));
  }
  return logic.any(ways);
}

Formula Abstraction::holds(const Claims &claims, const State &state) {
  llvm::SmallVector<Formula, 8> each;
  if (auto own = claims.find(state.function); own != claims.end())
    for (const Clause &clause : own->second)
      each.push_back(holds(clause, state));
  return logic.all(each);
}

Order Abstraction::compare(const Place &laterPlace, const State &later, const Place &earlierPlace,
                           const State &earlier) {
  if (laterPlace.root != earlierPlace.root)
    return Order::Unknown;
  if (laterPlace.root == Root::Depth) {
    Sum change = later.depth - earlier.depth;
    if (change.isConstant() && change.constant() <= 0)
      return change.constant() < 0 ? Order::Smaller : Order::NotLarger;
    return later.depth == 0 ? Order::NotLarger : Order::Unknown;
  }
  if (laterPlace.root != Root::Parameter)
    return Order::Unknown;
  auto [part, isPresent] = locate(laterPlace, later);
  auto [whole, wasPresent] = locate(earlierPlace, earlier);
  return logic.isTrue(isPresent) && logic.isTrue(wasPresent) ? order.compare(part, whole)
                                                             : Order::Unknown;
}

Formula Abstraction::factsApplyTo(const State &callee) {
  const Hint &hint = callee.function->hints.precondition;
  if (!hint)
    return callee.hasReturned;
  // A call that has returned had real arguments, so its `requires` stops on them.
  return logic.all(
      {callee.hasReturned, logic.implies(evaluate(hint, callee).stops, precondition(callee))});
}

void Abstraction::awaitFacts(const State &callee) {
  assertThat(callee.hasReturned->connective == logic::Connective::Flag &&
                 withoutFacts.emplace(callee.hasReturned->sum.terms()[0].variable, callee).second,
             "each call that may be given facts has a flag of its own");
}

/// Says whether `flag` is that of a call which has now been given its facts.
bool Abstraction::assumeFacts(logic::Variable flag, const logic::Dependencies &question) {
  auto waiting = withoutFacts.find(flag);
  if (waiting == withoutFacts.end())
    return false;
  const Function &function = *waiting->second.function;
  const Symbol *result = waiting->second.result;
  llvm::ArrayRef<Clause> facts = factSource(function, result->kind != SymbolKind::Atom ||
                                                          question.groups.contains(result->group));
  if (facts.empty())
    return false;
  State callee = std::move(withoutFacts.extract(waiting).mapped());
  usedFacts.push_back(&function);

  llvm::SmallVector<Formula, 8> each;
  for (const Clause &clause : facts)
    each.push_back(holds(clause, callee));
  logic.define(flag, logic.implies(factsApplyTo(callee), logic.all(each)));

  if (callee.mayUnfold && function.body &&
      llvm::any_of(facts, [](const Clause &clause) { return clause.isDefinition; })) {
    HintValue body = Executor::evaluate(*this, function, callee.arguments, 0);
    logic.define(flag, logic.implies(callee.hasReturned, body.returns));
    symbols.identify(callee.result, body.value, callee.hasReturned);
  }
  return true;
}

logic::Dependencies Abstraction::dependenciesOf(Formula question, llvm::ArrayRef<Sum> observed) {
  // A fact mentions the call's arguments, which may be the results of further calls.
  for (;;) {
    logic::Dependencies needed = logic.dependenciesOf(question, observed);
    bool hasGrown = false;
    for (logic::Variable variable : needed.variables)
      hasGrown |= assumeFacts(variable, needed);
    if (!hasGrown)
      return needed;
  }
}

logic::Answer Abstraction::check(Formula question, logic::Model *model,
                                 llvm::ArrayRef<Sum> observed) {
  if (logic.isFalse(question))
    return logic::Answer::Unsatisfiable;
  return solver.check(question, dependenciesOf(question, observed), model);
}

} // namespace termcheck::abstraction
