// Where in the program each symbol came from. The executor only writes this and reports only read
// it, so it has no part in any verdict.
#pragma once

#include "termcheck/Abstraction/Symbols.h"

namespace termcheck::abstraction {

struct Occurrence {
  enum Kind : uint8_t {
    Parameter, ///< It is parameter `local` of `function`.
    Bound,     ///< A `let` or a pattern in `function` binds `local` to it.
    Computed,  ///< It is the value of `expr`, in `function`.
    Depth,     ///< It is the depth to which a result is observed.
    AnyDepth,  ///< It stands for every depth.
  } kind;
  const core::Function *function = nullptr;
  unsigned local = 0;
  const core::Expr *expr = nullptr;
  bool isInlined = false; ///< `function` was unfolded into another.
};

class Provenance {
public:
  const Symbol *record(const Symbol *symbol, const Occurrence &occurrence) {
    occurrences[symbol].push_back(occurrence);
    return symbol;
  }
  /// In the order of execution.
  llvm::ArrayRef<Occurrence> of(const Symbol *symbol) const {
    auto found = occurrences.find(symbol);
    return found == occurrences.end() ? llvm::ArrayRef<Occurrence>() : found->second;
  }

private:
  llvm::SmallDenseMap<const Symbol *, llvm::SmallVector<Occurrence, 1>, 16> occurrences;
};

} // namespace termcheck::abstraction
