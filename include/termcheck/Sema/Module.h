// A module whose names are resolved and whose types are checked. It owns its tree, symbols and
// types, and keeps alive the modules that it imports.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Sema/Symbol.h"

namespace termcheck::sema {

class Prelude;
struct Module;

struct Namespace {
  llvm::DenseMap<llvm::StringRef, Symbol *> values;
  llvm::DenseMap<llvm::StringRef, TypeSymbol *> types;
};

struct ImportedModule {
  syntax::Import syntax;
  std::shared_ptr<const Module> module; ///< Null for the prelude.
  /// What its list names, with `T(..)` spelt out.
  Namespace listed = Namespace();
};

struct Module {
  std::shared_ptr<const SourceFile> source;
  Prelude &prelude;
  Arena arena = {};
  syntax::ModuleSyntax syntax = {};
  std::vector<ImportedModule> imports = {};
  Namespace own = Namespace();
  Namespace exported = Namespace();
  bool hasErrors = false; ///< In itself or in a module that it imports.
  /// Set for an expression from the command line. Then the module's own names are never ambiguous,
  /// and `M.x` names whatever a module M of the program defines.
  bool seesEverything = false;
};

/// The shortest name for `constructor` in an expression that is evaluated in `module`.
std::string nameIn(const Module &module, const Symbol &constructor);
/// The built-in False and True.
List<Symbol *> truthValues(const Module &module);

} // namespace termcheck::sema
