// The way into Sema: finds, parses and checks a file and the modules that it imports.
#pragma once

#include "termcheck/Sema/Module.h"
#include "termcheck/Sema/ModuleCache.h"

namespace termcheck::sema {

struct LibraryText;

class Loader {
public:
  Loader(ModuleCache &modules, const LibraryText &libraryText, const syntax::Dialect &language,
         llvm::ArrayRef<std::string> folders, Diagnostics &sink);

  /// Checks the file that the user named. It alone gets warnings.
  std::shared_ptr<Module> load(const std::shared_ptr<const SourceFile> &file);

  /// Checks the expression in `text` in the scope of `module`, as the body of a value with no type
  /// variables. Gives null after an error.
  const Symbol *loadExpression(Module &module, const std::shared_ptr<const SourceFile> &text);

  /// Every file that the loaded modules and the diagnostics point into.
  const std::vector<std::shared_ptr<const SourceFile>> &sources() const { return files; }

private:
  struct OpenModule {
    std::string realPath;
    std::string name;
  };

  /// Parses a file and loads its imports.
  std::shared_ptr<Module> open(std::shared_ptr<const SourceFile> file, OpenModule name,
                               Diagnostics &found);
  /// Checks the names and types of an opened module, and reports all that was `found` in it.
  void check(Module &module, Diagnostics &found);
  void addImport(Module &importer, const syntax::Import &import);
  std::shared_ptr<const Module> loadImport(const std::string &path, const syntax::Name &name);
  /// Empty if there is none. Then `tried` has the places.
  std::string findFile(const Module &importer, const syntax::Name &name, std::string &tried) const;
  void refuseCycle(const std::string &realPath, const syntax::Name &name) const;
  void keepSources(const Module &module);

  ModuleCache &cache;
  const syntax::Dialect &dialect;
  Library *library;
  llvm::ArrayRef<std::string> includeFolders;
  Diagnostics &diagnostics;
  std::vector<OpenModule> importChain;
  /// Modules with errors stay out of the cache, so that each importing file reports the same.
  std::map<std::string, std::shared_ptr<const Module>> faulty;
  llvm::DenseSet<const SourceFile *> keptFiles;
  std::vector<std::shared_ptr<const SourceFile>> files;
};

} // namespace termcheck::sema
