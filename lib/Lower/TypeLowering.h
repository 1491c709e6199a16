// Translates Sema's types to Core's, declaring each datatype when it is first needed. Core has
// neither classes nor higher kinds, so a function or a datatype is copied for each type that it is
// given under a constraint, or that lacks arguments.
#pragma once

#include "Instances.h"
#include "termcheck/Core/Type.h"

namespace termcheck::lower {

using CoreTypes = llvm::SmallVector<const core::Type *, 4>;

/// What the type variables stand for in one copy of a function.
struct TypeEnvironment {
  using TypeMap = llvm::SmallDenseMap<const sema::Type *, const Concrete *, 8>;

  const TypeEnvironment *outer = nullptr;
  unsigned parameterCount = 0; ///< Core's type parameters, with those of `outer` first.
  /// Its variables, and the types already translated under it.
  TypeMap known = TypeMap();
};

/// The copy that serves some type arguments. For `show [x]` with `x :: b`, the key is `[a]` and the
/// one argument is `b`.
struct Copy {
  const Concrete *key; ///< A tuple of what the variables are, in terms of the copy's parameters.
  CoreTypes arguments; ///< For those parameters.
};

class TypeLowering {
public:
  /// Constructors are named as they are written in `checked`, so that a witness can be run there.
  TypeLowering(core::TypeContext &context, const sema::Module &checked);

  /// A variable that `environment` does not know gets its default. Throws InputError for a type
  /// that has an error.
  const Concrete *read(const sema::Type *type, TypeEnvironment &environment);
  const Concrete *read(const sema::Type *groundType) { return read(groundType, ground); }
  const core::Type *lower(const Concrete *type);

  /// The copy's own parameters start at `firstParameter`.
  Copy copyFor(llvm::ArrayRef<sema::Type *> variables, llvm::ArrayRef<const Concrete *> arguments,
               unsigned firstParameter);
  static TypeEnvironment environmentFor(llvm::ArrayRef<sema::Type *> variables, const Copy &copy,
                                        const TypeEnvironment *outer);

  /// Variable(0) to Variable(count - 1).
  CoreTypes firstVariables(unsigned count);

  ConcreteTypes concretes;
  Instances instances;

private:
  const core::Type *lowerCompound(const Concrete &type);
  const core::DataDecl *declare(const sema::TypeSymbol &symbol, const Copy &copy);

  core::TypeContext &types;
  const sema::Module &module;
  TypeEnvironment ground;
  llvm::DenseMap<const Concrete *, const core::Type *> lowered;
  llvm::DenseMap<std::pair<const sema::TypeSymbol *, const Concrete *>, const core::DataDecl *>
      declared;
};

} // namespace termcheck::lower
