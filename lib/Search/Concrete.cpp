#include "termcheck/Search/Concrete.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::search {

using namespace abstraction;
using namespace core;

namespace {

std::pair<Value, const Type *> select(Value value, const Type *type, llvm::ArrayRef<Selector> path,
                                      TypeContext &types) {
  for (Selector selector : path) {
    if (!value || value->tag != selector.tag)
      return {nullptr, nullptr};
    value = Value(value->fields[selector.field]);
    type = types.fields(type, selector.tag)[selector.field];
  }
  return {value, type};
}

std::pair<Value, const Type *> locate(const Place &place, const ConcreteCall &call,
                                      TypeContext &types) {
  if (place.root == Root::Parameter)
    return select(call.arguments[place.parameter], call.function.locals[place.parameter].type,
                  place.path, types);
  if (place.root == Root::Result)
    return select(call.result, call.function.resultType, place.path, types);
  return {nullptr, nullptr};
}

bool isAbsentFrom(Value list, Selector element, const Value &value) {
  for (; list->tag == element.tag; list = Value(list->fields[1 - element.field]))
    if (areEqual(list->fields[element.field], value))
      return false;
  return true;
}

BigInt normOf(const Norm &norm, const Value &value, const Type *type, TypeShapes &shapes) {
  checkLimits();
  if (norm.kind == NormKind::Value)
    return value->number;
  if (norm.kind == NormKind::Is)
    return value->tag == norm.index;
  if (type->isNumber())
    return value->number < 0 || isBlind(norm, type, shapes) ? 0 : value->number;
  if (!type->decl)
    return 0;
  llvm::ArrayRef<const Type *> fields = shapes.types.fields(type, value->tag);
  return normOfConstructor<BigInt>(
      norm, type, value->tag, shapes.types,
      [&](unsigned i) { return normOf(norm, value->fields[i], fields[i], shapes); },
      [](const BigInt &left, const BigInt &right) { return std::max(left, right); });
}

std::optional<BigInt> readWhole(const Feature &feature, const ConcreteCall &call,
                                TypeShapes &shapes) {
  auto [value, type] = locate(feature.place, call, shapes.types);
  if (!value)
    return std::nullopt;
  if (feature.aggregate == Aggregate::None)
    return normOf(feature.norm, value, type, shapes);
  auto [key, keyType] =
      hasKey(feature.aggregate) ? locate(feature.key, call, shapes.types) : std::pair(value, type);
  if (!key)
    return std::nullopt;
  std::optional<BigInt> total;
  TypeShape::Link link = shapes.of(type).link.value();
  for (Value cell = value; cell->tag == link.tag; cell = Value(cell->fields[link.rest])) {
    auto [element, elementType] = select(cell, type, feature.element, shapes.types);
    if (hasKey(feature.aggregate)) {
      total = total.value_or(0) +
              (element && (feature.aggregate == Aggregate::Occurrences
                               ? areEqual(element, key)
                               : isAbsentFrom(key, elementOf(keyType, shapes).value(), element)));
      continue;
    }
    BigInt own = element ? normOf(feature.norm, element, elementType, shapes) : 0;
    if (!total || (own > *total) == (feature.aggregate == Aggregate::Greatest))
      total = own;
  }
  return total.value_or(0);
}

} // namespace

std::optional<BigInt> readConcrete(const Feature &feature, const ConcreteCall &call,
                                   TypeShapes &shapes) {
  std::optional<BigInt> value = readWhole(feature, call, shapes);
  return value && feature.modulus != 0 ? value->mod(feature.modulus) : value;
}

bool meetsPrecondition(const Function &function, llvm::ArrayRef<Value> arguments) {
  constexpr uint64_t fuel = 1000;
  if (!function.hints.precondition)
    return true;
  Evaluator evaluator(fuel, {});
  return evaluator.call(*function.hints.precondition.function, arguments) == Outcome::Returned &&
         evaluator.result()->tag == trueTag;
}

bool areSmall(llvm::ArrayRef<Value> values, size_t limit) {
  llvm::SmallVector<const Object *, 32> pending;
  for (const Value &value : values)
    pending.push_back(value.get());
  for (; !pending.empty(); --limit) {
    const Object *object = pending.pop_back_val();
    if (limit == 0 || object->number.words() > 4)
      return false;
    if (object->kind == ValueKind::Data)
      for (const Value &field : object->fields)
        pending.push_back(field.get());
  }
  return true;
}

} // namespace termcheck::search
