// The literals and operators of the theories, as the standard defines them. `rem` and sequences
// are as in Z3.
#pragma once

#include "Value.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace termcheck::hunt::smt {

struct Application {
  llvm::StringRef name;
  std::vector<unsigned> indices; ///< The numbers in `(_ name 1 2)`.
  const Values &operands;
  /// Gives a value of a sort, where the standard does not say which.
  llvm::function_ref<Value(const std::string &sort)> unspecified;
};

/// Nothing if no theory has the operator, or not at these sorts.
std::optional<Value> applyTheory(const Application &application);

std::optional<Value> readLiteral(llvm::StringRef atom);

} // namespace termcheck::hunt::smt
