#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::abstraction {

using namespace core;

/// How many calls of procedures are unfolded in one hint.
constexpr unsigned mostUnfoldings = 40;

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

HintValue Executor::evaluateAside(Abstraction &abstraction, const Function &function,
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

const Symbol *Executor::unfold(const State &callee, Formula entered, const Trail *trail) {
  const Function &function = *callee.function;
  Frame inner{function, std::vector<const Symbol *>(function.locals.size()), callee.depth, entered,
              trail};
  llvm::copy(callee.arguments, inner.locals.begin());
  llvm::SaveAndRestore<Frame *> enter(frame, &inner);
  Formula before = std::exchange(reach, logic.truth(true));
  const Symbol *result = run(*function.body);
  return proceedIf(std::exchange(reach, before), result);
}

const Symbol *Executor::run(const Expr &expr) {
  // The body itself is no larger than the input; it is unfolding that has to be bounded.
  abstraction.session.budget.spend(frame->trail || isAside ? 1 : 0);
  switch (expr.kind) {
  case ExprKind::Local:
    if (llvm::is_contained(frame->negativeLocals, expr.index))
      body.obstacles.push_back({guard(), trailTo(expr)});
    return frame->locals[expr.index];
  case ExprKind::Integer:
    return symbols.number(*expr.value, expr.type);
  case ExprKind::Let: {
    const Symbol *value = frame->locals[expr.index] = run(*expr.operands[0]);
    if (value && value->name.empty() && !isAside && frame->function.owner)
      value->name = frame->function.locals[expr.index].name;
    return value ? run(*expr.operands[1]) : nullptr;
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
    if (value && value->kind == SymbolKind::Atom && !value->source && frame->function.owner &&
        value->origin != Origin::Field && value->position == 0)
      value->source = &expr;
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
    if (!isAside) {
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
  if (isAside || demand == Demand{})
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
    return symbols.valueOf(symbols.atom(subject.program.types.natural(), "any depth"));
  return frame->depth * demand.slope + BigInt(demand.offset);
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

void Executor::bind(const Alternative &alternative, const Symbol *scrutinee) {
  for (unsigned i = 0; i < alternative.binders.size(); ++i) {
    unsigned binder = alternative.binders[i];
    const Local &local = frame->function.locals[binder];
    const Symbol *field = frame->locals[binder] = symbols.field(scrutinee, {alternative.tag, i});
    if (field->name.empty() && !isAside && (frame->function.owner || !frame->trail))
      field->name = local.name;
    // Another clause may have given the whole the name that this one gives to a part.
    if (field->parent && field->parent->name == field->name)
      field->parent->name = {};
    if (scrutinee->type->decl && TypeShapes::isNegativeField(scrutinee->type, local.type))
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

const Trail *Executor::trailTo(const Expr &site) {
  return &abstraction.trails.try_emplace({&site, frame->trail}, Trail{&site, frame->trail})
              .first->second;
}

State Executor::summarize(const State &callee) {
  Abstraction::CallKey key{callee.function, callee.arguments};
  if (auto known = abstraction.knownCalls.find(key); known != abstraction.knownCalls.end())
    return known->second;
  State summary = callee;
  summary.isMade = summary.hasReturned = logic.newFlag();
  summary.mayUnfold = !isAside;
  summary.result = symbols.atom(callee.function->resultType);
  abstraction.summaries.push_back(summary);
  if (subject.graph[callee.function].isDeterministic)
    abstraction.knownCalls.emplace(std::move(key), summary);
  return summary;
}

const Symbol *Executor::call(const State &callee, const Expr &site) {
  if (!subject.graph[callee.function].isProcedure)
    return unfold(callee, guard(), trailTo(site));
  if (isAside)
    return callAside(callee);
  State made = summarize(callee);
  made.depth = callee.depth;
  made.isMade = guard();
  body.calls.push_back({made, trailTo(site), isDeferred});
  return proceedIf(made.hasReturned, made.result);
}

const Symbol *Executor::callAside(const State &callee) {
  const Function &function = *callee.function;
  Abstraction::CallKey key{&function, callee.arguments};
  auto known = abstraction.knownAsides.find(key);
  if (known == abstraction.knownAsides.end() || !subject.graph[&function].isDeterministic) {
    HintValue made{};
    if (function.body && depthLeft > 0 && unfoldings < mostUnfoldings &&
        !abstraction.knownCalls.count(key)) {
      ++unfoldings;
      llvm::SaveAndRestore<unsigned> deeper(depthLeft, depthLeft - 1);
      llvm::SaveAndRestore<Formula> afresh(reach, logic.truth(true));
      made.value = unfold(callee, logic.truth(false), nullptr);
      made.returns = logic.newFlag();
      logic.define(made.returns->sum.terms()[0].variable, logic.implies(made.returns, reach));
      if (made.value)
        abstraction.summaries.push_back(
            {&function, callee.arguments, 0, made.value, made.returns, made.returns});
    } else {
      State summary = summarize(callee);
      made = {summary.result, summary.hasReturned};
    }
    known = abstraction.knownAsides.insert_or_assign(std::move(key), made).first;
  }
  const HintValue &made = known->second;
  Formula doesNotReturn = logic.all({guard(), logic.negate(made.returns)});
  if (subject.graph[&function].mayAbort)
    body.aborts.push_back(doesNotReturn);
  else if (subject.graph[&function].mayStray)
    losses.push_back(doesNotReturn);
  return proceedIf(made.value ? made.returns : logic.truth(false), made.value);
}

} // namespace termcheck::abstraction
