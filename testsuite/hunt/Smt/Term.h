// S-expressions. This folder reads and runs SMT-LIB with no help from lib/Import, whose mistakes it
// is there to find. It knows only as much of the language as the grammars and witnesses use.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <stdexcept>
#include <string>
#include <vector>

namespace termcheck::hunt::smt {

/// The text is not well formed, or not well sorted.
struct Invalid : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Term {
  std::string atom; ///< Empty for a list. A string literal keeps its quotes.
  std::vector<Term> items;
  size_t offset = 0;

  const Term &operator[](size_t index) const;
  bool startsWith(llvm::StringRef word) const { return !items.empty() && items[0].atom == word; }
  /// With single spaces, so that equal sorts have equal text.
  std::string str() const;
};

std::vector<Term> readTerms(llvm::StringRef text);

} // namespace termcheck::hunt::smt
