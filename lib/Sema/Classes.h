// Declares the classes and instances of a module, and those that its types derive.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// The first step, which comes before the types are declared: a symbol for each class.
std::vector<Class *> nameClasses(Module &module, llvm::ArrayRef<syntax::ClassDecl> declarations,
                                 Diagnostics &diagnostics);

/// Declares the methods of those `classes`, and the instances. Gives the bindings of the defaults
/// and of the instances' methods, which have their symbols and signatures and are yet to be
/// resolved.
std::vector<syntax::Binding *> declareClasses(Module &module, llvm::ArrayRef<Class *> classes,
                                              const syntax::ModuleSyntax &declarations,
                                              Diagnostics &diagnostics);

/// Makes the bindings of `block` the methods of `instance`, and adds them to `bindings`.
void defineMethods(Module &module, Instance &instance, syntax::Block &block,
                   std::vector<syntax::Binding *> &bindings);

/// Adds `instance` to the module's, unless it is one that gives way. Where two have the same class
/// and head, neither can be used.
void addInstance(Module &module, const Instance *instance);

// Derive.cpp
/// The instance that `deriving` asks for. If there can be none, it has a problem.
Instance *derivedInstance(Module &module, const Class *wanted, const TypeSymbol &type,
                          SourceRange range);
/// Null if tuples are not in that class.
const Instance *deriveForTuple(Module &module, const Class *wanted, Head head);

} // namespace termcheck::sema
