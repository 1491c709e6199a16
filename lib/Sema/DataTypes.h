// Declares the datatypes and synonyms of a module, with their constructors and selectors.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

void declareTypes(Module &module, llvm::ArrayRef<syntax::TypeDecl> declarations,
                  Diagnostics &diagnostics);

} // namespace termcheck::sema
