#include "termcheck/Search/Trial.h"

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

using namespace core;

Values outermostParts(const Value &value, const Type *type, const Type *wanted,
                      TypeContext &types) {
  Values parts;
  auto visit = [&](auto &self, const Value &part, const Type *own) -> void {
    checkLimits();
    if (own == wanted)
      parts.push_back(part);
    else if (own->decl)
      for (auto [field, fieldType] : llvm::zip(part->fields, types.fields(own, part->tag)))
        self(self, field, fieldType);
  };
  visit(visit, value, type);
  return parts;
}

Value Trial::valueOf(const Term *term) {
  if (term->is(TermKind::Variable))
    return term->index < variables.size() ? variables[term->index] : nullptr;
  if (auto found = known.find(term); found != known.end())
    return found->second;
  checkLimits();
  Value value = compute(term);
  return known[term] = value;
}

std::optional<bool> Trial::holds(const Term *test) {
  Value value = valueOf(test);
  return value ? std::optional(value->tag == trueTag) : std::nullopt;
}

std::optional<BigInt> Trial::numberOf(const Term *term) {
  Value value = valueOf(term);
  return value ? std::optional(value->number) : std::nullopt;
}

Trial Trial::with(Value value) const {
  Trial longer = *this;
  longer.variables.push_back(std::move(value));
  return longer;
}

Value Trial::compute(const Term *term) {
  if (term->is(TermKind::If)) {
    std::optional<bool> condition = holds(term->operands[0]);
    return condition ? valueOf(term->operands[*condition ? 1 : 2]) : nullptr;
  }
  Values operands;
  for (const Term *operand : term->operands)
    if (!operands.emplace_back(valueOf(operand)))
      return nullptr;
  switch (term->kind) {
  case TermKind::Integer:
    return makeNumber(term->value);
  case TermKind::Construct:
    for (auto [operand, field] : llvm::zip(operands, terms->types.fields(term->type, term->index)))
      if (field->is(TypeKind::Nat) && operand->number < 0)
        operand = makeNumber(0);
    return makeData(term->index, std::move(operands));
  case TermKind::Is:
    return makeData(operands[0]->tag == term->index);
  case TermKind::Field:
    return operands[0]->tag == term->index ? operands[0]->fields[term->field] : nullptr;
  case TermKind::Primitive:
    return computePrimitive(term, operands);
  case TermKind::Closure:
    return makeClosure(term->function, std::move(operands));
  case TermKind::Suspension:
    return makeSuspension(nullptr, nullptr, {operands[0]});
  default:
    return term->kind >= TermKind::Size ? computeFold(term, std::move(operands))
                                        : run(term, operands);
  }
}

Value Trial::computePrimitive(const Term *term, const Values &operands) {
  const BigInt &left = operands[0]->number, &right = operands[1]->number;
  switch (Primitive(term->index)) {
  case Primitive::Add:
    return makeNumber(left + right);
  case Primitive::Subtract:
    return makeNumber(left - right);
  case Primitive::Multiply:
    return areSmall(operands, operands.size()) ? makeNumber(left * right) : nullptr;
  case Primitive::Div:
    return right == 0 ? nullptr : makeNumber(left.div(right));
  case Primitive::Mod:
    return right == 0 ? nullptr : makeNumber(left.mod(right));
  default:
    break;
  }
  std::strong_ordering order = compare(operands[0], operands[1]);
  return makeData(term->is(Primitive::Equal)  ? std::is_eq(order)
                  : term->is(Primitive::Less) ? std::is_lt(order)
                                              : std::is_lteq(order));
}

Value Trial::computeFold(const Term *term, Values operands) {
  Value whole = operands[0];
  bool isKnown = areSmall(whole, limits.maxObservedNodes);
  auto ownWeight = [&](const Value &part, const Type *type) -> BigInt {
    if (term->is(TermKind::Size))
      return type->is(TypeKind::Nat) ? part->number : BigInt(type->decl != nullptr);
    if (type != term->part)
      return 0;
    budget->spend();
    operands[0] = part;
    Value weight = Trial(*terms, *budget, operands).valueOf(term->weight);
    isKnown &= weight != nullptr;
    return !weight                   ? 0
           : term->is(TermKind::Any) ? weight->tag
                                     : std::max(weight->number, BigInt(0));
  };
  auto fold = [&](auto &self, const Value &part, const Type *type) -> BigInt {
    BigInt below = 0;
    for (size_t i = 0; isKnown && type->decl && !(term->isShallow && type == term->part) &&
                       i < part->fields.size();
         ++i) {
      BigInt next = self(self, part->fields[i], terms->types.fields(type, part->tag)[i]);
      below = term->is(TermKind::Greatest) ? std::max(below, next) : below + next;
    }
    return ownWeight(part, type) + below;
  };
  BigInt total = fold(fold, whole, term->operands[0]->type);
  if (!isKnown)
    return nullptr;
  return term->is(TermKind::Any) ? makeData(total > 0) : makeNumber(total);
}

Value Trial::run(const Term *term, const Values &operands) {
  const Function *function = term->function;
  Values arguments = operands;
  if (!function && operands[0]->kind == ValueKind::Constant)
    return term->is(TermKind::Apply) ? operands[0]->fields[0] : makeData(trueTag);
  if (!function && operands[0]->kind == ValueKind::Closure) {
    function = operands[0]->function;
    arguments = operands[0]->fields;
    arguments.push_back(operands[1]);
  }
  for (unsigned i = 0; function && i < function->arity; ++i)
    if (function->locals[i].type->is(TypeKind::Nat) && arguments[i]->number < 0)
      return nullptr;
  Evaluator evaluator(limits.trialFuel, {});
  Outcome outcome = function ? evaluator.call(*function, arguments) : evaluator.force(operands[0]);
  budget->spend(2 + limits.trialFuel - evaluator.fuelLeft());
  bool returns = outcome == Outcome::Returned, hasEnded = returns || outcome == Outcome::Aborted;
  auto note = [&](TermKind kind, Value value) {
    known[terms->call(kind, term->function, term->operands)] = std::move(value);
  };
  bool isSmall = returns && areSmall(evaluator.result(), limits.maxObservedNodes);
  note(term->function ? TermKind::Call : TermKind::Apply, isSmall ? evaluator.result() : nullptr);
  note(term->function ? TermKind::Returns : TermKind::Answers,
       hasEnded ? makeData(returns) : nullptr);
  if (term->function)
    note(TermKind::Raises, hasEnded ? makeData(!returns) : nullptr);
  return known[term];
}

} // namespace termcheck::search
