#include "termcheck/Core/Value.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/Hash.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace termcheck::core {
namespace {

Value withFields(ValueKind kind, size_t seed, Values fields) {
  Value value = new Object(kind);
  value->hash = mix(static_cast<size_t>(kind), seed);
  for (const Value &field : fields)
    value->hash = mix(value->hash, field->hash);
  value->fields = std::move(fields);
  return value;
}

} // namespace

// The outermost destructor frees the parts in a loop, so that a long list does not fill the stack.
Object::~Object() {
  static thread_local llvm::SmallVectorImpl<Value> *orphans = nullptr;
  if (fields.empty())
    return;
  if (orphans) {
    for (Value &field : fields)
      orphans->push_back(std::move(field));
    return;
  }
  llvm::SmallVector<Value, 16> parts(std::move(fields));
  orphans = &parts;
  while (!parts.empty())
    parts.pop_back_val().reset();
  orphans = nullptr;
}

Value makeNumber(BigInt number) {
  Value value = withFields(ValueKind::Number, number.hash(), {});
  value->number = std::move(number);
  return value;
}

Value makeData(unsigned tag, Values fields) {
  Value value = withFields(ValueKind::Data, tag, std::move(fields));
  value->tag = tag;
  return value;
}

Value makeClosure(const Function *function, Values captured) {
  Value value = withFields(ValueKind::Closure, function->id, std::move(captured));
  value->function = function;
  return value;
}

Value makeConstant(Value result) { return withFields(ValueKind::Constant, 0, {std::move(result)}); }

Value makeSuspension(const Function *function, const Expr *pending, Values locals) {
  Value value = new Object(ValueKind::Suspension);
  value->hash = reinterpret_cast<size_t>(value.get());
  value->function = function;
  value->pending = pending;
  value->fields = std::move(locals);
  return value;
}

std::strong_ordering compare(const Value &left, const Value &right) {
  using Pair = std::pair<const Object *, const Object *>;
  llvm::SmallVector<Pair, 8> pending{{left.get(), right.get()}};
  // Shared parts are compared once: as a tree, a value can be exponentially larger than in memory.
  llvm::SmallDenseSet<Pair, 8> seen;
  while (!pending.empty()) {
    auto [first, second] = pending.pop_back_val();
    if (first == second || (first->fields.size() > 1 && !seen.insert({first, second}).second))
      continue;
    checkLimits();
    if (first->kind == ValueKind::Suspension)
      return std::compare_three_way()(first, second);
    auto head = [](const Object *object) {
      return std::tuple(object->kind, object->tag, object->function ? object->function->id : 0,
                        object->fields.size());
    };
    if (auto order = head(first) <=> head(second); std::is_neq(order))
      return order;
    if (auto order = first->number <=> second->number; std::is_neq(order))
      return order;
    for (size_t i = first->fields.size(); i-- > 0;)
      pending.emplace_back(first->fields[i].get(), second->fields[i].get());
  }
  return std::strong_ordering::equal;
}

bool areEqual(llvm::ArrayRef<Value> left, llvm::ArrayRef<Value> right) {
  return llvm::all_of_zip(left, right, [](const Value &first, const Value &second) {
    return first->hash == second->hash && std::is_eq(compare(first, second));
  });
}

bool isInput(const Value &value, const Type *type, TypeContext &types) {
  llvm::SmallVector<std::pair<const Object *, const Type *>, 8> pending{{value.get(), type}};
  while (!pending.empty()) {
    auto [object, wanted] = pending.pop_back_val();
    if (wanted->is(TypeKind::Data)) {
      if (object->kind != ValueKind::Data || wanted->decl->isAbstract ||
          object->tag >= wanted->decl->constructors.size() ||
          object->fields.size() != types.fields(wanted, object->tag).size())
        return false;
      for (auto [field, fieldType] : llvm::zip(object->fields, types.fields(wanted, object->tag)))
        pending.emplace_back(field.get(), fieldType);
    } else if (wanted->is(TypeKind::Function) || wanted->is(TypeKind::Lazy)) {
      ValueKind kind = wanted->is(TypeKind::Lazy) ? ValueKind::Suspension : ValueKind::Constant;
      if (object->kind != kind || object->pending)
        return false;
      pending.emplace_back(object->fields[0].get(), wanted->arguments.back());
    } else if (object->kind != ValueKind::Number ||
               (wanted->is(TypeKind::Char) && object->number > lastCodePoint) ||
               (wanted->isNumber() && !wanted->is(TypeKind::Int) && object->number < 0)) {
      return false;
    }
  }
  return true;
}

} // namespace termcheck::core
