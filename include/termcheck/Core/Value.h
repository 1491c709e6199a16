// Run-time values. Nothing here recurses on a value, so one of any depth is safe.
#pragma once

#include "termcheck/Core/Program.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"

namespace termcheck::core {

struct Object;
using Value = llvm::IntrusiveRefCntPtr<Object>;
using Values = llvm::SmallVector<Value, 3>;

enum class ValueKind : uint8_t {
  Number,
  Data,
  Closure,    ///< `function`, with `fields` as its first arguments.
  Constant,   ///< The function that always gives fields[0].
  Suspension, ///< `pending`, with `fields` as the locals of `function`; once forced, fields[0].
};

struct Object : llvm::ThreadSafeRefCountedBase<Object> {
  explicit Object(ValueKind objectKind) : kind(objectKind) {}
  ~Object();
  Object(const Object &) = delete;
  Object &operator=(const Object &) = delete;

  ValueKind kind;
  unsigned tag = 0;
  size_t hash = 0; ///< Equal values have equal hashes.
  BigInt number;
  const Function *function = nullptr;
  const Expr *pending = nullptr;
  Values fields;
};

Value makeNumber(BigInt number);
Value makeData(unsigned tag, Values fields = {});
Value makeClosure(const Function *function, Values captured);
Value makeConstant(Value result);
Value makeSuspension(const Function *function, const Expr *pending, Values locals);

/// The structural order. Closures are equal when their code and captured values are, and a
/// suspension is equal only to itself.
std::strong_ordering compare(const Value &left, const Value &right);

bool areEqual(llvm::ArrayRef<Value> left, llvm::ArrayRef<Value> right);

/// Whether `value` is a total value of `type` that can be written down: finite, with constant
/// functions, and with integers where the type is unknown.
bool isInput(const Value &value, const Type *type, TypeContext &types);

} // namespace termcheck::core
