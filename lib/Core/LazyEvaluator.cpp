#include "termcheck/Core/LazyEvaluator.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::core {
namespace {

constexpr size_t maxSharedValues = 1 << 18;
constexpr unsigned underWay = 1; ///< The tag of a suspension that is being evaluated.

struct Stop {
  Outcome outcome;
};

bool mayBeFunction(const Type *type) {
  return type->decl ? type->decl->isNewtype : !type->isNumber();
}

} // namespace

// Only a forced suspension can close a cycle of references.
LazyEvaluator::~LazyEvaluator() {
  for (const Value &suspension : forced)
    suspension->fields.clear();
}

Outcome LazyEvaluator::call(const Function &function, llvm::ArrayRef<Value> arguments) try {
  if (!function.body)
    return Outcome::Undecided;
  Values locals(arguments.begin(), arguments.end());
  locals.resize(function.locals.size());
  value = normalize(evaluate(function.body, {&function, std::move(locals)}));
  return Outcome::Returned;
} catch (const Stop &stop) {
  return stop.outcome;
} catch (const Exhausted &) {
  return Outcome::OutOfFuel;
}

void LazyEvaluator::spend(uint64_t units) {
  checkLimits();
  if (units > fuel) {
    fuel = 0;
    throw Stop{Outcome::OutOfFuel};
  }
  fuel -= units;
}

Value LazyEvaluator::delay(const Expr &expr, const Frame &frame) {
  if (expr.kind == ExprKind::Local)
    return frame.locals[expr.index];
  return expr.value ? makeNumber(*expr.value) : makeSuspension(frame.function, &expr, frame.locals);
}

Value LazyEvaluator::evaluateOperand(const Expr &expr, const Frame &frame) {
  return expr.kind == ExprKind::Local || expr.value ? force(delay(expr, frame))
                                                    : evaluate(&expr, frame);
}

Value LazyEvaluator::force(const Value &part) {
  if (part->kind != ValueKind::Suspension)
    return part;
  if (part->pending) {
    if (std::exchange(part->tag, underWay) == underWay)
      throw Stop{Outcome::Repeats};
    spend();
    Value computed = evaluate(part->pending, {part->function, std::move(part->fields)});
    part->pending = nullptr;
    part->fields = {std::move(computed)};
    forced.push_back(part);
  }
  return part->fields[0];
}

Value LazyEvaluator::normalize(const Value &part) {
  spend();
  Value head = force(part);
  hasDoubt |= head->kind == ValueKind::Closure;
  if (head->kind != ValueKind::Data)
    return head;
  Values fields;
  for (const Value &field : head->fields)
    fields.push_back(normalize(field));
  return makeData(head->tag, std::move(fields));
}

std::strong_ordering LazyEvaluator::order(Value left, Value right) {
  for (;; left = Value(left->fields.back()), right = Value(right->fields.back())) {
    left = force(left);
    right = force(right);
    if (left->kind == ValueKind::Number)
      return left->number <=> right->number;
    if (left->tag != right->tag || left->fields.empty())
      return left->tag <=> right->tag;
    spend();
    for (size_t i = 0; i + 1 < left->fields.size(); ++i)
      if (std::strong_ordering found = order(left->fields[i], right->fields[i]); std::is_neq(found))
        return found;
  }
}

Value LazyEvaluator::compute(const Expr &expr, const Frame &frame) {
  Value left = evaluateOperand(*expr.operands[0], frame),
        right = evaluateOperand(*expr.operands[1], frame);
  if (expr.primitive >= Primitive::Equal) {
    std::strong_ordering found = order(left, right);
    return makeData(expr.primitive == Primitive::Equal  ? std::is_eq(found)
                    : expr.primitive == Primitive::Less ? std::is_lt(found)
                                                        : std::is_lteq(found));
  }
  if (isDivision(expr.primitive) && right->number == 0) {
    stoppedAt = &expr;
    throw Stop{Outcome::Aborted};
  }
  std::optional<uint64_t> cost = costOfArithmetic(left->number, right->number);
  if (!cost)
    throw Stop{Outcome::OutOfFuel};
  spend(*cost);
  return applyPrimitive(expr.primitive, left, right);
}

const Expr *LazyEvaluator::select(const Expr &match, const Value &scrutinee, Frame &frame) {
  bool isNumber = scrutinee->kind == ValueKind::Number;
  unsigned tag = isNumber ? (scrutinee->number > 0 ? successorTag : zeroTag) : scrutinee->tag;
  for (const Alternative &alternative : match.alternatives)
    if (alternative.tag == tag) {
      for (size_t i = 0; i < alternative.binders.size(); ++i)
        frame.locals[alternative.binders[i]] =
            isNumber ? makeNumber(scrutinee->number - 1) : scrutinee->fields[i];
      return alternative.body;
    }
  return match.operands[1];
}

/// A value that was lifted out of a function is shared by the uses that capture the same variables.
Value LazyEvaluator::shared(const Function &function, Values captured) {
  if (sharedValues.size() >= maxSharedValues)
    std::erase_if(sharedValues, [](const auto &entry) { return !entry.first.second.empty(); });
  std::vector<const Object *> identities;
  for (const Value &variable : captured)
    identities.push_back(variable.get());
  auto &[kept, suspension] = sharedValues[{&function, std::move(identities)}];
  if (!suspension) {
    kept = captured;
    captured.resize(function.locals.size());
    suspension = makeSuspension(&function, function.body, std::move(captured));
  }
  return force(Value(suspension));
}

Value LazyEvaluator::evaluate(const Expr *expr, Frame frame) {
  checkLimits();
  llvm::SmallVector<const Expr *, 2> untried; // What each Fail goes on to; the next is the last.
  for (;;) {
    llvm::ArrayRef<const Expr *> operands = expr->operands;
    const Function *callee = expr->callee;
    Values arguments;
    switch (expr->kind) {
    case ExprKind::Local:
    case ExprKind::Integer:
      return evaluateOperand(*expr, frame);
    case ExprKind::Primitive:
      return compute(*expr, frame);
    case ExprKind::Let:
      hasDoubt |= expr->isForced && mayBeFunction(operands[0]->type);
      frame.locals[expr->index] =
          expr->isForced ? evaluateOperand(*operands[0], frame) : delay(*operands[0], frame);
      expr = operands[1];
      continue;
    case ExprKind::Case:
      expr = select(*expr, evaluateOperand(*operands[0], frame), frame);
      continue;
    case ExprKind::Try:
      untried.append(operands.rbegin(), operands.rend());
      [[fallthrough]];
    case ExprKind::Fail:
      expr = untried.pop_back_val();
      continue;
    case ExprKind::Suspend:
    case ExprKind::Force:
    case ExprKind::Cast:
      expr = operands[0];
      continue;
    case ExprKind::Abort:
    case ExprKind::Stuck:
      value = expr->kind == ExprKind::Abort && !operands.empty()
                  ? normalize(delay(*operands[0], frame))
                  : nullptr;
      stoppedAt = expr;
      throw Stop{Outcome::Aborted};
    case ExprKind::Apply: {
      Value closure = evaluateOperand(*operands[0], frame);
      if (closure->kind == ValueKind::Constant)
        return force(closure->fields[0]);
      callee = closure->function;
      arguments = closure->fields;
      operands = operands.drop_front();
      break;
    }
    case ExprKind::Construct:
      hasDoubt |= expr->type->decl->isAbstract;
      if (expr->type->decl->isNewtype)
        return makeData(0, {evaluateOperand(*operands[0], frame)});
      break;
    case ExprKind::Call:
    case ExprKind::Closure:
      break;
    default:
      throw Stop{Outcome::Undecided};
    }
    for (const Expr *operand : operands)
      arguments.push_back(delay(*operand, frame));
    if (!callee)
      return makeData(expr->index, std::move(arguments));
    if (arguments.size() < callee->arity)
      return makeClosure(callee, std::move(arguments));
    if (!callee->body)
      throw Stop{Outcome::Undecided};
    if (callee->kind == FunctionKind::Value)
      return shared(*callee, std::move(arguments));
    spend();
    arguments.resize(callee->locals.size());
    frame = {callee, std::move(arguments)};
    expr = callee->body;
    untried.clear();
  }
}

} // namespace termcheck::core
