// A module whose names are resolved and whose types are checked. It owns its tree, symbols and
// types, and keeps alive the modules that it imports.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Sema/Symbol.h"
#include "termcheck/Syntax/Dialect.h"

namespace termcheck::sema {

class Library;
struct LibraryModule;

struct Namespace {
  llvm::DenseMap<llvm::StringRef, Symbol *> values;
  llvm::DenseMap<llvm::StringRef, TypeSymbol *> types;
};

struct ImportedModule {
  syntax::Import syntax;
  /// With neither of these, it is a module of which nothing is known.
  std::shared_ptr<const Module> module;
  const LibraryModule *fromLibrary = nullptr;
  /// What its list names, with `T(..)` spelt out. Null stands for what is not modelled.
  Namespace listed = Namespace();
};

struct Module {
  std::shared_ptr<const SourceFile> source;
  Library &library;
  syntax::Dialect dialect;
  /// For text of the library: the namespace in which its names are looked up.
  llvm::StringRef libraryScope = {};
  Arena arena = {};
  syntax::ModuleSyntax syntax = {};
  std::vector<ImportedModule> imports = {};
  Namespace own = Namespace();
  Namespace exported = Namespace();
  InstanceTable instances = InstanceTable(); ///< With those of its imports, but not the library's.
  bool hasErrors = false;                    ///< In itself or in a module that it imports.
  /// It may have, or export, names and instances that were not read.
  bool isIncomplete = false;
  /// It or an import names an opaque type. That may be a synonym, so a type error may be none.
  bool hasOpaqueTypes = false;
  /// In it or in an import, an instance was not read that may take the place of one that was.
  bool mayLackOverlap = false;
  bool mayLackComparison = false; ///< The same, for an instance of `Eq` or `Ord`.
  bool lacksImport = false;       ///< It or an import has an import that could not be read.
  /// Set for an expression from the command line. Then the module's own names are never ambiguous,
  /// and `M.x` names whatever a module M of the program defines.
  bool seesEverything = false;
};

/// The shortest name for `constructor` in an expression that is evaluated in `module`.
std::string nameIn(const Module &module, const Symbol &constructor);
/// Null if there is none.
const Instance *findInstance(const Module &module, const Class *wanted, Head head);
/// The methods of a derived instance, in a module of their own whose one instance has them. Throws
/// InputError.
std::unique_ptr<Module> derive(const Module &context, const Instance &instance);
/// Whether a declaration that could not be read may use the top-level `name`.
bool mayBeUsedUnseen(const Module &module, llvm::StringRef name);
/// Each name in the module's own text that has been resolved.
std::vector<Reference> referencesIn(const Module &module);
/// The built-in False and True.
List<Symbol *> truthValues(const Module &module);

} // namespace termcheck::sema
