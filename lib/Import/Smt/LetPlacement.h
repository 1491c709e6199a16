// Finds where a `let` may be evaluated. In SMT-LIB a `let` is substitution, so evaluating its term
// where the variable is never reached would make a call that the script does not.
#pragma once

#include "Term.h"

namespace termcheck::importer::smt {

class LetPlacement {
public:
  /// Analyses `root` and all the terms under it.
  LetPlacement(const Term &root, Budget &work) : budget(work) { analyse(root); }

  /// Whether a LazyLet binds `variable` to a term that makes calls.
  bool isLazy(const Variable *variable) const { return lazyWeights.count(variable); }
  /// Whether it is cheap to copy the term of a lazy variable to each of its uses.
  bool isCopied(const Variable *variable) const;
  /// The lazy variables that every finished evaluation of `term` reaches, outermost first.
  llvm::ArrayRef<const Variable *> reachedBy(const Term &term) const;

private:
  using VariableSet = std::vector<const Variable *>; ///< Ordered by id.
  struct Summary {
    VariableSet reached = {};
    size_t weight = 1; ///< Its size, with the lazy terms that are copied into it.
    bool makesCalls = false;
  };

  Summary analyse(const Term &term);
  Summary analyseLazyLet(const Term &term);
  Summary analyseOperands(const Term &term);
  VariableSet unite(const VariableSet &left, const VariableSet &right);

  Budget &budget;
  llvm::DenseMap<const Variable *, size_t> lazyWeights;
  llvm::DenseMap<const Term *, VariableSet> reached;
};

} // namespace termcheck::importer::smt
