// Translates Sema's types to Core's, declaring each datatype when it is first needed.
#pragma once

#include "termcheck/Core/Type.h"
#include "termcheck/Sema/Module.h"

namespace termcheck::lower {

using CoreTypes = llvm::SmallVector<const core::Type *, 4>;

/// What the type variables stand for in one copy of a function.
struct TypeEnvironment {
  using TypeMap = llvm::SmallDenseMap<const sema::Type *, const core::Type *, 8>;

  const TypeEnvironment *outer = nullptr;
  unsigned parameterCount = 0; ///< Core's type parameters, with those of `outer` first.
  /// Its variables, and the types already translated under it.
  TypeMap known = TypeMap();
};

/// Whether Core has a type parameter for `variable`, which a Num variable does not get.
inline bool becomesParameter(const sema::Type *variable) {
  return !variable->link && !variable->isNumeric();
}
inline bool becomesCopies(const sema::Type *variable) {
  return !variable->link && variable->isNumeric();
}

class TypeLowering {
public:
  /// Constructors are named as they are written in `checked`, so that a witness can be run there.
  TypeLowering(core::TypeContext &context, const sema::Module &checked);

  /// A variable that `environment` does not know is Int if it is a number, and otherwise ().
  const core::Type *lower(const sema::Type *type, TypeEnvironment &environment);

  /// For the copy of a function that has `numbers` for its Num variables.
  TypeEnvironment environmentFor(llvm::ArrayRef<sema::Type *> variables,
                                 llvm::ArrayRef<const core::Type *> numbers,
                                 const TypeEnvironment *outer);

  /// Variable(0) to Variable(count - 1).
  CoreTypes firstVariables(unsigned count);

private:
  const core::Type *lowerCompound(const sema::Type &type, TypeEnvironment &environment);
  const core::DataDecl *declare(const sema::TypeSymbol &symbol);

  core::TypeContext &types;
  const sema::Module &module;
  TypeEnvironment ground;
  llvm::DenseMap<const sema::TypeSymbol *, const core::DataDecl *> declared;
};

} // namespace termcheck::lower
