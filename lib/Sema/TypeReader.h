// Turns types as written into Types, with synonyms expanded. All of these throw InputError.
//
// Of a kind we keep only how many arguments a type takes. That finds the usual mistakes, and
// lowering refuses a value whose type still lacks an argument.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// The only type variables in scope are `parameters`. A synonym may leave arguments out.
Type *readType(Module &module, const syntax::TypeExpr &type, llvm::ArrayRef<Type *> parameters,
               bool mayLackArguments = false);

/// Each call makes new Parameters for the variables of the signature that are not among `outer`.
Scheme readSignature(Module &module, const syntax::QualifiedType &signature,
                     llvm::ArrayRef<Type *> outer = {});

/// The type of `instance context => C type`, with the context on its variables.
Scheme readInstanceHead(Module &module, const syntax::QualifiedType &head, const Class &ofClass);

const Class *readClass(const Module &module, const syntax::Name &name);

/// Raises Type::missing of each of `parameters` to how many arguments `type` shows that it takes.
void inferArities(const Module &module, const syntax::TypeExpr &type,
                  llvm::ArrayRef<Type *> parameters);

} // namespace termcheck::sema
