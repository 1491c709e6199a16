// The names that are built in, and the library. A declaration is parsed when its name is first
// looked up, and a function's body is checked when it is first lowered, so a program pays only for
// what it uses. Safe to use from several threads.
//
// For that, the text is cut at blank lines. Each paragraph holds one function with its signature
// and fixity, or one type, class or instance. The files make up namespaces, each of which also sees
// Base. A list says which names each module exports, and from which namespace.
#pragma once

#include "termcheck/Sema/Module.h"

#include "llvm/ADT/StringMap.h"

#include <map>
#include <mutex>

namespace termcheck::sema {

struct LibraryText {
  struct File {
    llvm::StringRef scope;
    std::shared_ptr<const SourceFile> source;
  };
  llvm::StringRef modules;
  std::vector<File> files;
};

struct LibraryModule {
  llvm::StringRef scope;
  llvm::DenseSet<llvm::StringRef> names = llvm::DenseSet<llvm::StringRef>();
  bool hasWholeScope = false;
};

class Library {
public:
  static constexpr llvm::StringLiteral base = "Base", strict = "Strict", prelude = "Prelude";

  Library(const LibraryText &libraryText, const syntax::Dialect &language);

  /// Null if the library has no such module.
  const LibraryModule *findModule(llvm::StringRef name);
  /// Whether `module` exports `name`. If it is then not found, it is not modelled.
  bool exports(const LibraryModule &module, llvm::StringRef name);
  /// Whether no module exports the constructors of `type`, which may then have an invariant.
  static bool isAbstract(const TypeSymbol &type);
  std::vector<llvm::StringRef> namesIn(const LibraryModule &module);

  /// These look in `scope` and then in Base, and give null for an unknown name.
  Symbol *findValue(llvm::StringRef name, llvm::StringRef scope = base);
  TypeSymbol *findType(llvm::StringRef name, llvm::StringRef scope = base);
  const Instance *findInstance(const Class *wanted, Head head);
  /// Resolves and checks the body of a symbol that has a home here.
  void complete(const Symbol &symbol);

  /// Stands for a type that is not modelled. Its values can be passed on, and nothing else.
  const TypeSymbol *opaqueType(llvm::StringRef name, size_t arity);
  /// What an ambiguous type variable is taken to be: a number, or else `()`.
  Type *defaultFor(const Type &variable);
  std::vector<std::shared_ptr<const SourceFile>> sources() const;

  const syntax::Dialect &dialect;
  // What the syntax itself refers to.
  Type *natural = nullptr, *integer = nullptr, *character = nullptr, *boolean = nullptr;
  Type *string = nullptr, *unit = nullptr;
  TypeSymbol *list = nullptr;
  Symbol *nil = nullptr, *cons = nullptr;
  Class *number = nullptr, *enumerable = nullptr; ///< Only for `.fl`.

private:
  /// A namespace, and the paragraphs of it that have not been read.
  struct Scope {
    using Paragraphs = llvm::DenseMap<llvm::StringRef, SourceRange>;
    Module module;
    Paragraphs values = Paragraphs(), types = Paragraphs();
  };

  // Builtins.cpp
  void declareBuiltinTypes();
  void declareBuiltinValues(Module &module, llvm::StringRef declarations);
  void declareStrictBuiltins(Module &module);
  static void markBuiltinMethods(Class &declared);

  // LibraryIndex.cpp
  void index(Scope &scope, SourceRange paragraph);
  static std::string keyOfInstance(llvm::StringRef className, Head head);

  // Library.cpp
  Scope &scopeNamed(llvm::StringRef name);
  void load(Module &module, SourceRange paragraph);

  const LibraryText &text;
  std::vector<std::shared_ptr<const SourceFile>> builtinSources;
  mutable std::recursive_mutex mutex;
  llvm::StringMap<std::unique_ptr<Scope>> scopes;
  llvm::StringMap<std::optional<LibraryModule>> modules;
  llvm::StringMap<llvm::SmallVector<std::pair<Module *, SourceRange>, 1>> unreadInstances;
  std::map<std::pair<std::string, size_t>, const TypeSymbol *> opaqueTypes;
  llvm::DenseSet<const void *> done; ///< The paragraphs read, and the symbols completed.
};

} // namespace termcheck::sema
