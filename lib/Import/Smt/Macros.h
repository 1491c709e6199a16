// Solvers expand `define-fun`, so an argument is evaluated only where the body reaches it:
//
//   (define-fun choose ((c Bool) (a Int) (b Int)) Int (ite c a b))
//   (define-fun-rec f ((n Int)) Int (choose (<= n 0) 0 (f (- n 1))))
//
// Calling `choose` with its arguments evaluated would invent a loop. So a call is expanded if it
// gives an argument that may loop to a parameter that may go unused. Any other call makes the same
// recursive calls either way, and stays a call.
#pragma once

#include "Term.h"

#include "llvm/ADT/SmallBitVector.h"

namespace termcheck::importer::smt {

class Macros {
public:
  Macros(Terms &store, Sorts &known, Budget &work) : terms(store), sorts(known), budget(work) {}

  /// Expands the calls in a checked body that need it. If it `isMacro`, later bodies may expand it.
  void expandIn(Body &body, bool isMacro);

private:
  struct Macro {
    Body body;
    llvm::SmallBitVector surelyUsed; ///< By parameter.
    bool mayLoop;
  };
  using Renaming = llvm::DenseMap<const Variable *, Variable *>;
  /// For each variable, the parameters that are evaluated whenever it is.
  using Uses = llvm::DenseMap<const Variable *, llvm::SmallBitVector>;

  /// Gives whether evaluating `term` may loop.
  bool expand(Term *&term);
  Term *instantiate(const Macro &macro, const Term &call, const llvm::SmallBitVector &looping);
  Term *copy(const Term &term, llvm::ArrayRef<Sort> sortArguments, Renaming &renaming);
  llvm::SmallBitVector surelyUsedBy(const Term &term, Uses &uses, size_t arity);
  const Macro *macroCalledBy(const Term &term) const;

  Terms &terms;
  Sorts &sorts;
  Budget &budget;
  llvm::DenseMap<const core::Function *, Macro> macros;
  llvm::DenseSet<const Variable *> loopingVariables; ///< Bound lazily to a term that may loop.
  size_t copiedTerms = 0;
};

} // namespace termcheck::importer::smt
