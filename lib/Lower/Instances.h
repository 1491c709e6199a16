// Resolves classes by specialisation (Jones, "Dictionary-free overloading by partial evaluation",
// 1994). In the copy of `sum` for Int, `+` is Core's addition; in the copy for `Money` it is that
// instance's method; and in the copy for any instance it is a total function that is not known.
#pragma once

#include "Concrete.h"
#include "termcheck/Sema/Module.h"

namespace termcheck::lower {

/// What a name means at some types.
struct Callee {
  /// A Method here is either `builtin`, or is of an instance that is not known.
  const sema::Symbol *symbol;
  Concretes typeArguments; ///< One for each variable of the symbol's scheme.
  sema::Builtin builtin = {};
};

class Instances {
public:
  explicit Instances(const sema::Module &checked) : module(checked) {}

  /// Throws InputError, at `use`, if the instance cannot be used.
  Callee resolve(const sema::Symbol &symbol, Concretes typeArguments, SourceRange use);
  /// Whether Core's comparison is what `wanted`, which is `Eq` or `Ord`, means at `type`.
  bool isStructural(const sema::Class &wanted, const Concrete *type);
  static bool isComparison(const sema::Class *wanted);
  /// Whether the program has an instance of `Eq` or `Ord` that is written out.
  bool hasOwnComparisons() const;
  /// The text of the derived instances, which the Core made from them points into.
  std::vector<std::shared_ptr<const SourceFile>> sources() const;

private:
  bool isDerivedThroughout(const sema::Class &wanted, sema::Head head);
  const sema::Instance &instanceAt(const sema::Class &wanted, sema::Head head, SourceRange use);

  const sema::Module &module;
  llvm::DenseMap<std::pair<const sema::Class *, const Concrete *>, bool> structuralTypes;
  llvm::DenseMap<std::pair<const sema::Class *, sema::Head>, bool> structuralHeads;
  llvm::DenseMap<const sema::Instance *, std::unique_ptr<sema::Module>> derived;
};

} // namespace termcheck::lower
