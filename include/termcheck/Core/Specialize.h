// Makes a program monomorphic and, as far as it can, first order, with the same behaviour.
//
// A function is copied for each list of types and of closures that it is given. A known closure
// becomes a datatype that holds what it captured, and applying it becomes a call (Reynolds,
// "Definitional interpreters", 1972). Where that cannot go on, as in continuation-passing code or
// in a field of function type, the closure escapes: it is wrapped by a Closure expression and gets
// a plain function type. So in the result, each value of function type is either an argument of the
// entry or was made by a Closure whose callee takes exactly one more argument.
//
// A closure that escapes may be called on any argument, and nothing is known of its results. That
// suits a monadic function that recurs on syntax, but hides the descent of `many p`, which lies in
// the input. So a program that stores or recursively builds closures is specialised a second time,
// keeping them: a record's fields get closure types, and a recursive function gives a recursive
// type of closures. Both copies behave alike, so a proof about either will do.
//
// A lazy program is made a strict one that ends only if it does. Whatever a lazy run evaluates, a
// strict run evaluates too (Plotkin, "Call-by-name, call-by-value and the λ-calculus", 1975),
// unless an error stops it first. So each Abort becomes a Stuck, which goes on with a stand-in
// value. A list that looks endless gets a codata type, whose tail is suspended; suspending changes
// nothing in a lazy program. Such a list is another type than a finite one, so `length` gets a copy
// for it, of which the proof for finite lists says nothing.
#pragma once

#include "termcheck/Core/Program.h"

namespace termcheck::core {

/// The copies that may be made of a program.
enum class Reading {
  Plain,
  KeptClosures,
  Laziest, ///< A list is taken to be endless unless it plainly ends, as `take n xs` does.
  Example, ///< Plain, but of Definition::example. A proof of it is none of the definition.
};

struct Specialization {
  /// Every function made, in order. One that outgrew the budget has no body.
  std::vector<const Function *> functions;
  /// For each definition and each of its functions, an entry that applies it to all the arguments
  /// that its type allows.
  std::vector<llvm::SmallVector<const Function *, 1>> entries;
  std::map<std::pair<unsigned, Reading>, llvm::SmallVector<const Function *, 1>> otherEntries;
  /// The proof of each instance of a lemma, in the order in which to prove them.
  std::vector<const Function *> lemmaProofs;
  /// For each generic lemma, its instance at an unknown type and unknown functions.
  llvm::DenseMap<const Function *, const Function *> generalLemmas;
  /// For each closure type, the generic function of each constructor; null for an unknown function.
  llvm::DenseMap<const Type *, std::vector<const Function *>> closureFunctions;
  /// For each closure type of the plain reading, the type arguments of its first function.
  llvm::DenseMap<const Type *, std::vector<const Type *>> closureTypeArguments;

  /// Empty if the definition has no such reading.
  llvm::ArrayRef<const Function *> entriesOf(unsigned definition, Reading reading) const {
    if (reading == Reading::Plain)
      return entries[definition];
    auto found = otherEntries.find({definition, reading});
    return found == otherEntries.end() ? llvm::ArrayRef<const Function *>() : found->second;
  }
};

/// Adds the specialised functions to `program`.
Specialization specialize(Program &program);

} // namespace termcheck::core
