// What a script declares and defines, and random values of its sorts.
#pragma once

#include "../Random.h"
#include "Term.h"
#include "Value.h"

namespace termcheck::hunt::smt {

/// A parameter, or a field with its selector.
struct SortedName {
  std::string name, sort;
};

struct Symbol {
  enum class Kind { Constructor, Declared, Macro, Recursive };
  Kind kind;
  std::string name;
  std::vector<SortedName> parameters;
  std::string result;
  Term body = {};
  size_t offset = 0; ///< Of the name.
};

class Script {
public:
  explicit Script(llvm::StringRef text);

  /// A small value, often one at an edge of its sort.
  Value sample(const std::string &sort, Random &random, unsigned depth = 3) const;

  std::vector<Symbol> symbols; ///< In order of text.
};

} // namespace termcheck::hunt::smt
