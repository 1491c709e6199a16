#include "termcheck/Core/Evaluator.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"

namespace termcheck::core {
namespace {

/// Past these a run counts as out of fuel, so that it cannot fill the memory.
constexpr size_t maxFrames = 4'000'000, maxWordsInNumber = 1 << 18;
/// Arithmetic on large numbers costs one unit of fuel for this many words.
constexpr size_t wordsPerFuel = 16;
constexpr size_t maxSharedValues = 1 << 16;

size_t hashOfCall(const Function &function, llvm::ArrayRef<Value> arguments) {
  size_t hash = function.id;
  for (const Value &argument : arguments)
    hash = llvm::hash_combine(hash, argument->hash);
  return hash;
}

} // namespace

std::optional<uint64_t> costOfArithmetic(const BigInt &left, const BigInt &right) {
  size_t words = left.words() + right.words();
  return words > maxWordsInNumber ? std::nullopt : std::optional(words / wordsPerFuel);
}

Value applyPrimitive(Primitive primitive, const Value &left, const Value &right) {
  const BigInt &x = left->number, &y = right->number;
  switch (primitive) {
  case Primitive::Add:
    return makeNumber(x + y);
  case Primitive::Subtract:
    return makeNumber(x - y);
  case Primitive::Monus:
    return makeNumber(x < y ? 0 : x - y);
  case Primitive::Multiply:
    return makeNumber(x * y);
  case Primitive::Div:
    return makeNumber(x.div(y));
  case Primitive::Mod:
    return makeNumber(x.mod(y));
  case Primitive::Quot:
    return makeNumber(x.quot(y));
  case Primitive::Rem:
    return makeNumber(x.rem(y));
  case Primitive::Equal:
    return makeData(areEqual(left, right));
  case Primitive::Less:
    return makeData(std::is_lt(compare(left, right)));
  case Primitive::LessEqual:
    break;
  }
  return makeData(std::is_lteq(compare(left, right)));
}

// Only a forced suspension can close a cycle of references.
Evaluator::~Evaluator() {
  for (const Value &suspension : forced)
    suspension->fields[0] = makeData(0);
}

Outcome Evaluator::call(const Function &function, llvm::ArrayRef<Value> arguments) {
  enter(function, Values(arguments.begin(), arguments.end()), nullptr);
  return run();
}

Outcome Evaluator::force(const Value &suspension) {
  enterSuspension(suspension, nullptr);
  return run();
}

Outcome Evaluator::run() {
  while (!stopped) {
    if (next) {
      begin(*std::exchange(next, nullptr));
    } else if (tasks.empty()) {
      return Outcome::Returned;
    } else {
      Task task = tasks.back();
      tasks.pop_back();
      task.expr ? resume(task) : leave();
    }
  }
  return *stopped;
}

void Evaluator::stop(Outcome why, const Expr *where) {
  stopped = why;
  stoppedAt = where;
}

void Evaluator::begin(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::Local:
    current = local(expr.index);
    return;
  case ExprKind::Integer:
    current = makeNumber(*expr.value);
    return;
  case ExprKind::Suspend: {
    auto first = locals.begin() + static_cast<ptrdiff_t>(frames.back().firstLocal);
    current = makeSuspension(frames.back().function, expr.operands[0], Values(first, locals.end()));
    return;
  }
  case ExprKind::Fail:
    return fail();
  case ExprKind::Stuck:
    return stop(Outcome::Undecided, &expr);
  default:
    if (expr.operands.empty())
      return finish(expr, {});
    bool chooses = expr.kind == ExprKind::Choice && hooks.chooseRule;
    unsigned first = chooses ? hooks.chooseRule(expr.operands.size()) % expr.operands.size() : 0;
    tasks.push_back({&expr, 0, first});
    next = expr.operands[first];
  }
}

void Evaluator::fail() {
  // A Fail is in tail position, so the top task is the Try or Choice that it leaves.
  while (++tasks.back().done == tasks.back().expr->operands.size())
    tasks.pop_back();
  const Task &task = tasks.back();
  next = task.expr->operands[(task.firstRule + task.done) % task.expr->operands.size()];
}

void Evaluator::resume(Task task) {
  const Expr &expr = *task.expr;
  switch (expr.kind) {
  case ExprKind::Try:
  case ExprKind::Choice:
    return;
  case ExprKind::Let:
    local(expr.index) = std::move(current);
    next = expr.operands[1];
    return;
  case ExprKind::Case:
    return select(expr);
  default:
    operands.push_back(std::move(current));
    if (++task.done < expr.operands.size()) {
      tasks.push_back(task);
      next = expr.operands[task.done];
      return;
    }
    auto first = operands.end() - task.done;
    Values values(std::make_move_iterator(first), std::make_move_iterator(operands.end()));
    operands.erase(first, operands.end());
    finish(expr, std::move(values));
  }
}

void Evaluator::select(const Expr &expr) {
  bool isNumber = current->kind == ValueKind::Number;
  unsigned tag = isNumber ? (current->number > 0 ? successorTag : zeroTag) : current->tag;
  for (const Alternative &alternative : expr.alternatives)
    if (alternative.tag == tag) {
      for (size_t i = 0; i < alternative.binders.size(); ++i)
        local(alternative.binders[i]) =
            isNumber ? makeNumber(current->number - 1) : current->fields[i];
      next = alternative.body;
      return;
    }
  next = expr.operands[1];
}

void Evaluator::finish(const Expr &expr, Values values) {
  switch (expr.kind) {
  case ExprKind::Construct:
    current = makeData(expr.index, std::move(values));
    return;
  case ExprKind::Primitive:
    return compute(expr, values[0], values[1]);
  case ExprKind::Call:
    return enter(*expr.callee, std::move(values), &expr);
  case ExprKind::Closure:
    current = makeClosure(expr.callee, std::move(values));
    return;
  case ExprKind::Apply: {
    const Object &closure = *values[0];
    if (closure.kind == ValueKind::Constant) {
      current = closure.fields[0];
      return;
    }
    Values arguments = closure.fields;
    arguments.push_back(values[1]);
    if (arguments.size() == closure.function->arity)
      return enter(*closure.function, std::move(arguments), &expr);
    current = makeClosure(closure.function, std::move(arguments));
    return;
  }
  case ExprKind::Force:
    return enterSuspension(values[0], &expr);
  case ExprKind::Cast:
    current = values[0];
    return;
  case ExprKind::Abort:
    current = values.empty() ? nullptr : values[0];
    return stop(Outcome::Aborted, &expr);
  case ExprKind::Unknown:
    if (!expr.type->is(DataForm::Opaque))
      return stop(Outcome::Undecided, &expr);
    // No run depends on such a value, so a stand-in will do. It equals no input, which holds a bare
    // number, and by the fuel it differs from those of earlier calls.
    current = makeData(0, {makeData(0, {makeNumber(static_cast<int64_t>(fuel))})});
    return;
  case ExprKind::Any:
    current = hooks.chooseValue ? hooks.chooseValue(expr.type) : nullptr;
    if (current)
      return;
    [[fallthrough]];
  default:
    return stop(Outcome::Undecided, &expr);
  }
}

void Evaluator::compute(const Expr &expr, const Value &left, const Value &right) {
  std::optional<uint64_t> cost = costOfArithmetic(left->number, right->number);
  if (!cost || *cost > fuel)
    return stop(Outcome::OutOfFuel);
  fuel -= *cost;
  current = nullptr;
  if (isDivision(expr.primitive) && right->number == 0)
    return stop(Outcome::Aborted, &expr);
  current = applyPrimitive(expr.primitive, left, right);
}

void Evaluator::enter(const Function &function, Values arguments, const Expr *site) {
  if (!function.body)
    return stop(Outcome::Undecided, site);
  bool isShared = function.kind == FunctionKind::Value;
  size_t hash = isShared || hooks.watchesStack ? hashOfCall(function, arguments) : 0;
  for (auto [entry, end] = sharedValues.equal_range(hash); isShared && entry != end; ++entry)
    if (entry->second.function == &function && areEqual(entry->second.arguments, arguments)) {
      current = entry->second.result;
      return;
    }
  if (hooks.onCall)
    hooks.onCall(function, arguments);
  if (!hooks.watchesStack && !hooks.onReturn)
    dropFrameOfTailCall();
  push({&function, site, locals.size(), nullptr, hash}, std::move(arguments), function.body);
}

void Evaluator::enterSuspension(const Value &suspension, const Expr *site) {
  if (suspension->pending)
    push({suspension->function, site, locals.size(), suspension, suspension->hash},
         suspension->fields, suspension->pending);
  else
    current = suspension->fields[0];
}

void Evaluator::dropFrameOfTailCall() {
  auto waiting = llvm::find_if(llvm::reverse(tasks), [](const Task &task) {
    return !task.expr || (task.expr->kind != ExprKind::Try && task.expr->kind != ExprKind::Choice);
  });
  if (waiting == tasks.rend() || waiting->expr || frames.back().suspension ||
      frames.back().function->kind == FunctionKind::Value)
    return;
  tasks.erase(std::prev(waiting.base()), tasks.end());
  locals.resize(frames.back().firstLocal);
  frames.pop_back();
}

void Evaluator::push(Frame frame, Values values, const Expr *body) {
  checkLimits();
  if (fuel == 0 || frames.size() >= maxFrames)
    return stop(Outcome::OutOfFuel);
  --fuel;
  locals.insert(locals.end(), std::make_move_iterator(values.begin()),
                std::make_move_iterator(values.end()));
  locals.resize(frame.firstLocal + frame.function->locals.size());
  tasks.push_back({nullptr});
  next = body;
  const Frame &added = frames.emplace_back(std::move(frame));
  if (!hooks.watchesStack)
    return;
  for (auto [entry, end] = framesByHash.equal_range(added.hash); entry != end; ++entry) {
    const Frame &earlier = frames[entry->second];
    if (earlier.function == added.function && earlier.suspension == added.suspension &&
        (added.suspension || areEqual(argumentsOf(earlier), argumentsOf(added)))) {
      repeated = entry->second;
      return stop(Outcome::Repeats);
    }
  }
  framesByHash.emplace(added.hash, frames.size() - 1);
}

void Evaluator::leave() {
  const Frame &frame = frames.back();
  llvm::ArrayRef<Value> arguments = argumentsOf(frame);
  if (frame.suspension) {
    frame.suspension->pending = nullptr;
    frame.suspension->fields = {current};
    forced.push_back(frame.suspension);
  } else {
    if (frame.function->kind == FunctionKind::Value) {
      if (sharedValues.size() >= maxSharedValues)
        std::erase_if(sharedValues, [](auto &entry) { return !entry.second.arguments.empty(); });
      sharedValues.emplace(
          frame.hash, Shared{frame.function, Values(arguments.begin(), arguments.end()), current});
    }
    if (hooks.onReturn)
      hooks.onReturn(*frame.function, arguments, current);
  }
  if (hooks.watchesStack) {
    auto entry = framesByHash.equal_range(frame.hash).first;
    while (entry->second != frames.size() - 1)
      ++entry;
    framesByHash.erase(entry);
  }
  locals.resize(frame.firstLocal);
  frames.pop_back();
}

} // namespace termcheck::core
