// The sorts and functions that a script has declared so far, under `push` and `pop`.
#pragma once

#include "SExpression.h"
#include "Sorts.h"

#include "termcheck/Core/Program.h"

#include "llvm/ADT/MapVector.h"

#include <functional>

namespace termcheck::importer::smt {

/// The names of the sort parameters in scope. Name i is Variable i.
using SortParameters = std::vector<llvm::StringRef>;

constexpr unsigned maxSortParameters = 1000;

SortParameters readSortParameters(const SExpression &list);

struct Term;

struct Symbol {
  enum class Kind : uint8_t { Declared, Defined, Constructor, Selector, Tester };

  Kind kind;
  llvm::StringRef name;
  SourceRange range;
  unsigned sortParameterCount = 0;
  std::vector<Sort> parameters = {};
  Sort result = nullptr;
  const core::Function *function = nullptr; ///< What is Defined, or stands for what is Declared.
  const Term *literal = nullptr; ///< The value of a Defined constant, if that is a literal.
  unsigned tag = 0;              ///< Of the constructor that this is, selects from or tests for.
  unsigned field = 0;            ///< What a Selector selects.
  /// The one that a Selector or a Tester is about.
  const Symbol *constructor = nullptr;
  unsigned constructorCount = 0; ///< In a Constructor's datatype.
};

class Signature {
public:
  explicit Signature(Sorts &known) : sorts(known) {}

  /// Declares the sort `List`, when a script uses it without declaring it.
  std::function<void()> declareList;
  /// The first use of each operator that neither the script declares nor we know.
  llvm::MapVector<llvm::StringRef, SourceRange> unknownOperators;
  /// Likewise for those that we know by name only.
  llvm::MapVector<llvm::StringRef, SourceRange> unmodelledOperators;

  /// From `declare-sort-parameter`.
  void addSortParameter(const SExpression &name);
  /// Adds to `parameters` each such name that occurs in `text`.
  void findSortParameters(const SExpression &text, SortParameters &parameters) const;
  /// Makes `name` stand for `meaning`, in which Variable i is the name's argument i.
  void addSort(const SExpression &name, unsigned arity, Sort meaning);
  /// Solvers let functions share a name, if their sorts differ.
  Symbol &addSymbol(Symbol symbol);
  /// The functions with this name, oldest first.
  llvm::ArrayRef<const Symbol *> lookUp(llvm::StringRef name) const;
  Sort readSort(const SExpression &text, const SortParameters &parameters);

  void push(unsigned count);
  /// Fails if there are fewer levels.
  bool pop(unsigned count);
  /// Forgets every level and every declaration.
  void reset();

private:
  struct NamedSort {
    unsigned arity;
    Sort meaning; ///< Null for a sort parameter.
  };
  struct Declaration {
    llvm::StringRef name;
    bool isSort;
    uint64_t level;
  };

  Sort indexedSort(const SExpression &text);
  Sort builtInSort(const SExpression &head, llvm::ArrayRef<Sort> arguments);
  void forgetLast();

  Sorts &sorts;
  std::deque<Symbol> symbols;
  llvm::StringMap<llvm::SmallVector<const Symbol *, 1>> symbolsByName;
  llvm::StringMap<NamedSort> sortsByName;
  std::vector<Declaration> declarations;
  uint64_t level = 0;
  bool hasSortParameters = false;
};

} // namespace termcheck::importer::smt
