#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

#include <numeric>

namespace termcheck::abstraction {

using namespace core;

/// How many calls of procedures are unfolded in one hint.
constexpr unsigned maxUnfoldings = 40;

void Executor::execute(Abstraction &abstraction, Body &target) {
  Executor executor(abstraction, target, false);
  const Function &function = *target.state.function;
  if (function.body)
    target.state.result = executor.unfold(target.state, target.state.isMade, nullptr);
  else
    target.obstacles.push_back({executor.reach, nullptr});
  if (!target.state.result)
    target.state.result = abstraction.symbols.atom(function.resultType);
  target.state.hasReturned = abstraction.logic.all({target.state.isMade, executor.reach});
}

HintValue Executor::evaluate(Abstraction &abstraction, const Function &function,
                             const SymbolList &arguments, unsigned depth) {
  Body effects{{&function, arguments}};
  Executor executor(abstraction, effects, true);
  executor.depthLeft = depth;
  const Symbol *value = executor.unfold(effects.state, executor.reach, nullptr);
  logic::Context &logic = abstraction.logic;
  Formula isLost = logic.any(executor.losses);
  return {value ? value : abstraction.symbols.atom(function.resultType), executor.reach, isLost,
          logic.any({executor.reach, logic.any(effects.aborts), isLost})};
}

const Symbol *Executor::proceedIf(Formula condition, const Symbol *value) {
  reach = logic.all({reach, condition});
  return logic.isFalse(reach) ? nullptr : value;
}

const Symbol *Executor::unfold(const State &callee, Formula entered,
                               const InliningContext *inlining) {
  const Function &function = *callee.function;
  Frame inner{function, std::vector<const Symbol *>(function.locals.size()), callee.depth, entered,
              inlining};
  llvm::copy(callee.arguments, inner.locals.begin());
  llvm::SaveAndRestore<Frame *> enter(frame, &inner);
  Formula before = std::exchange(reach, logic.truth(true));
  const Symbol *result = run(*function.body);
  return proceedIf(std::exchange(reach, before), result);
}

const Symbol *Executor::run(const Expr &expr) {
  // The body itself is no larger than the input; it is unfolding that has to be bounded.
  abstraction.session.budget.spend(frame->inlining || isOnlyForValue ? 1 : 0);
  switch (expr.kind) {
  case ExprKind::Local:
    if (llvm::is_contained(frame->negativeLocals, expr.index))
      body.obstacles.push_back({guard(), inliningAt(expr)});
    return frame->locals[expr.index];
  case ExprKind::Integer:
    return symbols.number(*expr.value, expr.type);
  case ExprKind::Let: {
    const Symbol *value = run(*expr.operands[0]);
    if (!value)
      return nullptr;
    bind(expr.index, value);
    return run(*expr.operands[1]);
  }
  case ExprKind::Case:
    return runCase(expr);
  case ExprKind::Try:
    return runTry(expr);
  case ExprKind::Choice:
    return runChoice(expr);
  case ExprKind::Fail:
    frame->failures.back().push_back(reach);
    return proceedIf(logic.truth(false), nullptr);
  case ExprKind::Suspend:
    runSuspension(expr);
    return symbols.atom(expr.type);
  default:
    SymbolList operands;
    for (const Expr *operand : expr.operands)
      if (!operands.emplace_back(run(*operand)))
        return nullptr;
    const Symbol *value = runStrict(expr, operands);
    if (value && value->kind == SymbolKind::Atom)
      abstraction.provenance.record(value, {Occurrence::Computed, &frame->function, 0, &expr});
    return value;
  }
}

const Symbol *Executor::runStrict(const Expr &expr, const SymbolList &operands) {
  switch (expr.kind) {
  case ExprKind::Construct:
    return symbols.construct(expr.type, expr.index, operands);
  case ExprKind::Primitive:
    return runPrimitive(expr, operands[0], operands[1]);
  case ExprKind::Call:
    return call({expr.callee, operands, depthAt(subject.demands.on(expr))}, expr);
  case ExprKind::Closure:
    // Whoever gets the closure may take it for total, so here it is called on any total argument.
    if (!isOnlyForValue) {
      llvm::SaveAndRestore<Formula> goOn(reach);
      llvm::SaveAndRestore<bool> later(isDeferred, true);
      State callee{expr.callee, operands, depthAt(subject.demands.on(expr))};
      callee.arguments.push_back(symbols.atom(expr.type->arguments[0]));
      call(callee, expr);
    }
    return symbols.atom(expr.type);
  case ExprKind::Apply:
    return stray(symbols.derive(operands[0], Origin::Applied, expr.type, operands[1]));
  case ExprKind::Force:
    return stray(symbols.derive(operands[0], Origin::Forced, expr.type));
  case ExprKind::Cast:
    return symbols.derive(operands[0], Origin::Cast, expr.type);
  case ExprKind::Abort:
    body.aborts.push_back(guard());
    return proceedIf(logic.truth(false), nullptr);
  case ExprKind::Stuck:
    body.aborts.push_back(guard());
    return operands[0];
  default:
    return symbols.atom(expr.type);
  }
}

/// Code that we do not see may not return. A body that has gone on past it knows that it did, which
/// matters only to a hint that runs the same code.
const Symbol *Executor::stray(const Symbol *result) {
  body.strays.push_back(guard());
  if (!subject.hasHints)
    return result;
  Formula &returns = abstraction.strayReturns[result];
  if (!returns)
    returns = logic.newFlag();
  losses.push_back(logic.all({guard(), logic.negate(returns)}));
  return proceedIf(returns, result);
}

void Executor::runSuspension(const Expr &expr) {
  Demand demand = subject.demands.on(expr);
  if (isOnlyForValue || demand == Demand{})
    return;
  llvm::SaveAndRestore<Formula> goOn(reach);
  llvm::SaveAndRestore<bool> later(isDeferred, true);
  if (!demand.isUnbounded)
    reach = logic.all({reach, logic.atLeast(depthAt(demand), 1)});
  if (!logic.isFalse(reach))
    run(*expr.operands[0]);
}

Sum Executor::depthAt(Demand demand) {
  if (demand.isUnbounded)
    return symbols.valueOf(abstraction.provenance.record(
        symbols.atom(subject.program.types.natural()), {Occurrence::AnyDepth}));
  int64_t common = std::gcd(demand.slope, Demand::unit);
  Sum scaled = frame->depth * (demand.slope / common) + BigInt(demand.offset).div(common);
  return common == Demand::unit ? scaled : logic.quotient(scaled, BigInt(Demand::unit / common));
}

const Symbol *Executor::join(llvm::ArrayRef<Branch> branches) {
  const Symbol *value = nullptr;
  llvm::SmallVector<Formula, 4> exits;
  for (const Branch &branch : llvm::reverse(branches)) {
    value = symbols.choose(branch.condition, branch.value, value);
    exits.push_back(branch.exit);
  }
  reach = logic.any(exits);
  return logic.isFalse(reach) ? nullptr : value;
}

void Executor::bind(unsigned local, const Symbol *value) {
  frame->locals[local] = value;
  if (!isOnlyForValue)
    abstraction.provenance.record(
        value, {Occurrence::Bound, &frame->function, local, nullptr, frame->inlining != nullptr});
}

void Executor::bind(const Alternative &alternative, const Symbol *scrutinee) {
  for (unsigned i = 0; i < alternative.binders.size(); ++i) {
    unsigned binder = alternative.binders[i];
    bind(binder, symbols.field(scrutinee, {alternative.tag, i}));
    if (scrutinee->type->decl &&
        TypeShapes::isNegativeField(scrutinee->type, frame->function.locals[binder].type))
      frame->negativeLocals.push_back(binder);
  }
}

const Symbol *Executor::runCase(const Expr &expr) {
  const Symbol *scrutinee = run(*expr.operands[0]);
  if (!scrutinee)
    return nullptr;
  Formula before = reach;
  llvm::SmallVector<Branch, 4> branches;
  llvm::SmallVector<Formula, 4> conditions;
  bool allGoThrough = true;
  auto take = [&](Formula condition, const Alternative *alternative, const Expr &branch) {
    Formula entry = reach = logic.all({before, condition});
    if (logic.isFalse(entry))
      return;
    if (alternative)
      bind(*alternative, scrutinee);
    const Symbol *value = run(branch);
    allGoThrough &= reach == entry;
    branches.push_back({condition, value, reach});
  };
  for (const Alternative &alternative : expr.alternatives)
    take(conditions.emplace_back(symbols.is(scrutinee, alternative.tag)), &alternative,
         *alternative.body);
  if (expr.operands.size() > 1)
    take(logic.negate(logic.any(conditions)), nullptr, *expr.operands[1]);
  const Symbol *value = join(branches);
  if (value && allGoThrough)
    reach = before;
  return value;
}

const Symbol *Executor::runTry(const Expr &expr) {
  llvm::SmallVector<Branch, 4> branches;
  for (const Expr *operand : expr.operands) {
    frame->failures.emplace_back();
    const Symbol *value = run(*operand);
    Formula fails = logic.any(frame->failures.back());
    frame->failures.pop_back();
    branches.push_back({logic.negate(fails), value, std::exchange(reach, fails)});
    if (logic.isFalse(reach))
      return join(branches);
  }
  frame->failures.back().push_back(reach);
  return join(branches);
}

const Symbol *Executor::runChoice(const Expr &expr) {
  Formula before = reach;
  llvm::SmallVector<Branch, 4> branches;
  llvm::SmallVector<Formula, 4> failures;
  Sum chosen = Sum::of(logic.newVariable());
  for (const Expr *operand : expr.operands) {
    reach = before;
    frame->failures.emplace_back();
    const Symbol *value = run(*operand);
    failures.push_back(logic.any(frame->failures.back()));
    frame->failures.pop_back();
    Formula isChosen = logic.equal(chosen, static_cast<int>(branches.size()));
    branches.push_back({isChosen, value, logic.all({isChosen, reach})});
  }
  if (Formula allFail = logic.all(failures); !logic.isFalse(allFail))
    frame->failures.back().push_back(allFail);
  return join(branches);
}

const Symbol *Executor::runPrimitive(const Expr &expr, const Symbol *left, const Symbol *right) {
  if (expr.primitive == Primitive::Equal)
    return symbols.boolean(symbols.equal(left, right));
  if (expr.primitive == Primitive::Less)
    return symbols.boolean(symbols.less(left, right));
  if (expr.primitive == Primitive::LessEqual)
    return symbols.boolean(logic.negate(symbols.less(right, left)));
  Sum x = symbols.valueOf(left), y = symbols.valueOf(right);
  auto number = [&](const Sum &value) { return symbols.number(value, expr.type); };
  switch (expr.primitive) {
  case Primitive::Add:
    return number(x + y);
  case Primitive::Subtract:
    return number(x - y);
  case Primitive::Monus:
    return number(logic.monus(x, y));
  case Primitive::Multiply:
    return number(logic.product(x, y));
  default:
    break;
  }
  Sum quotient = logic.quotient(x, y), rest = x - logic.product(quotient, y);
  if (expr.primitive == Primitive::Quot || expr.primitive == Primitive::Rem) {
    Formula isNegative = logic.choose(logic.above(y, 0), logic.above(0, x), logic.above(x, 0));
    Formula roundsUp = logic.all({isNegative, logic.negate(logic.equal(rest, 0))});
    quotient = logic.choose(roundsUp, quotient + 1, quotient);
    rest = logic.choose(roundsUp, rest - y, rest);
  }
  Formula isByZero = logic.equal(y, 0);
  body.aborts.push_back(logic.all({guard(), isByZero}));
  bool wantsQuotient = expr.primitive == Primitive::Div || expr.primitive == Primitive::Quot;
  return proceedIf(logic.negate(isByZero), number(wantsQuotient ? quotient : rest));
}

const InliningContext *Executor::inliningAt(const Expr &site) {
  return &abstraction.inliningContexts
              .try_emplace({&site, frame->inlining}, InliningContext{&site, frame->inlining})
              .first->second;
}

State Executor::summarize(const State &callee) {
  Abstraction::CallKey key{callee.function, callee.arguments};
  if (auto known = abstraction.knownCalls.find(key); known != abstraction.knownCalls.end())
    return known->second;
  State summary = callee;
  summary.isMade = summary.hasReturned = logic.newFlag();
  summary.mayUnfold = !isOnlyForValue;
  summary.result = symbols.atom(callee.function->resultType);
  abstraction.awaitFacts(summary);
  if (subject.graph[callee.function].isDeterministic)
    abstraction.knownCalls.emplace(std::move(key), summary);
  return summary;
}

const Symbol *Executor::call(const State &callee, const Expr &site) {
  if (!subject.graph[callee.function].isProcedure) {
    const Symbol *result = unfold(callee, guard(), inliningAt(site));
    if (result && callee.function->owner && !frame->inlining && !isOnlyForValue)
      body.unfolded.push_back(
          {callee.function, callee.arguments, callee.depth, result, reach, reach});
    return result;
  }
  if (isOnlyForValue)
    return callForValue(callee);
  State made = summarize(callee);
  made.depth = callee.depth;
  made.isMade = guard();
  body.calls.push_back({made, inliningAt(site), isDeferred});
  return proceedIf(made.hasReturned, made.result);
}

/// Unfolds a procedure inside a hint, so that `length (x : xs)` is seen to be `1 + length xs`.
///
/// The result is kept for every later call on the same arguments, wherever that is made. So the
/// body is run from a fresh `reach`, and under the entry condition `false`, which silences its own
/// errors: the caller accounts for them all as "the call does not return". Like any call it gets a
/// flag, which carries its facts and here also implies that the unfolded body gets to its end.
HintValue Executor::unfoldForValue(const State &callee) {
  ++unfoldings;
  llvm::SaveAndRestore<unsigned> deeper(depthLeft, depthLeft - 1);
  llvm::SaveAndRestore<Formula> afresh(reach, logic.truth(true));
  const Symbol *value = unfold(callee, logic.truth(false), nullptr);
  Formula returns = logic.newFlag();
  logic.define(returns->sum.terms()[0].variable, logic.implies(returns, reach));
  if (value)
    abstraction.awaitFacts({callee.function, callee.arguments, 0, value, returns, returns});
  return {value, returns};
}

/// A call of a procedure in a hint or an unfolded definition. If the body under proof makes the
/// same call, the two share one result; that is how `requires f n = even n` meets the guard `even
/// n`.
const Symbol *Executor::callForValue(const State &callee) {
  const Function &function = *callee.function;
  Abstraction::CallKey key{&function, callee.arguments};
  auto known = abstraction.knownValues.find(key);
  if (known == abstraction.knownValues.end() || !subject.graph[&function].isDeterministic) {
    HintValue made{};
    if (function.body && depthLeft > 0 && unfoldings < maxUnfoldings &&
        !abstraction.knownCalls.count(key)) {
      made = unfoldForValue(callee);
    } else {
      State summary = summarize(callee);
      made = {summary.result, summary.hasReturned};
    }
    known = abstraction.knownValues.insert_or_assign(std::move(key), made).first;
  }
  // In a run that stops, a call fails to return only by an error or in code that we do not see.
  const HintValue &made = known->second;
  Formula doesNotReturn = logic.all({guard(), logic.negate(made.returns)});
  if (subject.graph[&function].mayAbort)
    body.aborts.push_back(doesNotReturn);
  else if (subject.graph[&function].mayStray)
    losses.push_back(doesNotReturn);
  return proceedIf(made.value ? made.returns : logic.truth(false), made.value);
}

} // namespace termcheck::abstraction
