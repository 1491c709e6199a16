// What the abstraction says of symbolic values, worked out for concrete ones.
#pragma once

#include "termcheck/Abstraction/Feature.h"
#include "termcheck/Core/Evaluator.h"

namespace termcheck::search {

/// A call that has really been made. `result` is null until it has returned.
struct ConcreteCall {
  const core::Function &function;
  llvm::ArrayRef<core::Value> arguments;
  core::Value result = nullptr;
};

/// Nothing for an absent feature, or one that is not read off the arguments or the result.
std::optional<BigInt> readConcrete(const abstraction::Feature &feature, const ConcreteCall &call,
                                   core::TypeShapes &shapes);

bool meetsPrecondition(const core::Function &function, llvm::ArrayRef<core::Value> arguments);

/// Whether the values, as trees, have at most `limit` nodes in all.
bool areSmall(llvm::ArrayRef<core::Value> values, size_t limit);

} // namespace termcheck::search
