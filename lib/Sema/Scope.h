// The top-level scope of a module: its own names, then what it imports, then the library.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// These give null for an unknown name, and throw InputError for an ambiguous one.
Symbol *findValue(const Module &module, const syntax::Name &name);
TypeSymbol *findType(const Module &module, const syntax::Name &name);

/// Fills in ImportedModule::listed, or throws InputError if the list names what is not exported.
void readImportList(const Module &importer, ImportedModule &import);

/// Whether `import` offers `name` to its importer, whatever its list says, and whether or not it is
/// modelled.
bool offers(const Module &importer, const ImportedModule &import, llvm::StringRef name,
            bool isType);

/// Fills in Module::exported.
void collectExports(Module &module, Diagnostics &diagnostics);

/// Adds `symbol` to the module's own names, or throws InputError if the name is taken.
void defineValue(Module &module, Symbol *symbol);
void defineType(Module &module, TypeSymbol *symbol);

[[noreturn]] void refuseDuplicate(const Symbol &second, const Symbol &first);
[[noreturn]] void refuseDuplicate(llvm::StringRef name, SourceRange second, SourceRange first);

} // namespace termcheck::sema
