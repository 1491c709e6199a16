#include "termcheck/Sema/Loader.h"

#include "Classes.h"
#include "Coverage.h"
#include "DataTypes.h"
#include "Extensions.h"
#include "Resolver.h"
#include "Scope.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace termcheck::sema {
namespace {

/// The phases find errors in their own orders; the user wants the order of the text.
void sortByPosition(Diagnostics &diagnostics) {
  llvm::stable_sort(diagnostics, [](const Diagnostic &left, const Diagnostic &right) {
    return left.range.begin < right.range.begin;
  });
}

} // namespace

Loader::Loader(ModuleCache &modules, const LibraryText &libraryText,
               const syntax::Dialect &language, llvm::ArrayRef<std::string> folders,
               Diagnostics &sink)
    : cache(modules), dialect(language), includeFolders(folders), diagnostics(sink) {
  std::lock_guard lock(cache.libraryMutex);
  std::shared_ptr<Library> &shared = cache.libraries[dialect.extension.str()];
  if (!shared)
    shared = std::make_shared<Library>(libraryText, dialect);
  library = shared.get();
  files = library->sources();
}

std::shared_ptr<Module> Loader::load(const std::shared_ptr<const SourceFile> &file) {
  Diagnostics found;
  std::shared_ptr<Module> module = open(file, {realPathOf(file->path()), ""}, found);
  check(*module, found);
  return module;
}

std::shared_ptr<Module> Loader::open(std::shared_ptr<const SourceFile> file, OpenModule name,
                                     Diagnostics &found) {
  PhaseTimer timer(Phase::Types);
  importChain.push_back(std::move(name));
  auto leave = llvm::make_scope_exit([&] { importChain.pop_back(); });
  auto module = std::make_shared<Module>(Module{std::move(file), *library, dialect});
  keepSources(*module);
  syntax::ModuleSyntax &tree = module->syntax =
      syntax::parseModule(syntax::wholeFile(*module->source), module->arena, found, dialect);
  if (llvm::none_of(
          tree.imports,
          [](const syntax::Import &import) { return import.module.text == Library::prelude; }) &&
      !(dialect.hasNumericClasses && hasExtension(tree, "NoImplicitPrelude")))
    tree.imports.push_back({{Library::prelude}, Library::prelude});
  for (const syntax::Import &import : tree.imports)
    if (!attempt(found, import.module.range, [&] { addImport(*module, import); }))
      (dialect.skipsUnreadable ? tree.hasSkippedImport : module->hasErrors) = true;
  module->isIncomplete |= !found.empty();
  return module;
}

void Loader::check(Module &module, Diagnostics &found) {
  PhaseTimer timer(Phase::Types);
  syntax::ModuleSyntax &tree = module.syntax;
  // Without its imports, most of a module's names would be unknown.
  if (!module.hasErrors) {
    if (dialect.hasNumericClasses)
      applyExtensions(module);
    std::vector<Class *> classes = nameClasses(module, tree.classes, found);
    declareTypes(module, tree.types, found);
    if (std::vector<syntax::Binding *> bindings = declareClasses(module, classes, tree, found);
        !bindings.empty()) {
      llvm::append_range(bindings, tree.block.bindings);
      llvm::stable_sort(bindings, [](const syntax::Binding *left, const syntax::Binding *right) {
        return left->name.range.begin < right->name.range.begin;
      });
      tree.block.bindings = module.arena.copy(bindings);
    }
    if (dialect.hasNumericClasses)
      skipIfMeaningDiffers(module);
    else if (dialect.skipsUnreadable)
      skipIfPreludeMayBeReplaced(module);
    module.isIncomplete |= !found.empty();
    resolveNames(module, tree.block, found);
    std::vector<Match> matches = checkTypes(module, tree.block, found);
    size_t beforeExports = found.size();
    collectExports(module, found);
    module.isIncomplete |= found.size() > beforeExports;
    module.hasErrors = hasErrors(found) && !dialect.skipsUnreadable;
    // GHC has its own warnings.
    if (importChain.empty() && !module.hasErrors && !dialect.skipsUnreadable)
      for (const Match &match : matches)
        checkCoverage(match, found);
  }
  auto mayBeSynonym = [&](const Diagnostic &error) {
    return module.hasOpaqueTypes && error.rule == "type";
  };
  for (const Diagnostic &error : llvm::make_filter_range(found, mayBeSynonym))
    for (syntax::Binding *binding : tree.block.bindings)
      if (binding->problem == error.message)
        binding->problem = module.arena.save(
            "it may need the definition of a type that is not known: " + error.message);
  // What is good Haskell, or may be, is no error. The definitions that it touches are skipped, as
  // are those that need a faulty part of an imported module.
  if (bool mayAllBeGood = !importChain.empty() || hasUnknownExtension(tree);
      dialect.skipsUnreadable)
    std::erase_if(found, [&](const Diagnostic &error) {
      return mayAllBeGood || error.rule == "unsupported" || mayBeSynonym(error);
    });
  sortByPosition(found);
  llvm::append_range(diagnostics, found);
}

void Loader::addImport(Module &importer, const syntax::Import &import) {
  checkLimits();
  const syntax::Name &name = import.module;
  std::string tried, path = name.text == Library::prelude ? "" : findFile(importer, name, tried);
  // A module that stands in for one of the library's may itself import that.
  if (dialect.skipsUnreadable && name.text == importer.syntax.name.text)
    path.clear();
  ImportedModule imported{import, path.empty() ? nullptr : loadImport(path, name),
                          path.empty() ? library->findModule(name.text) : nullptr};
  if (!imported.module && !imported.fromLibrary && !dialect.skipsUnreadable)
    refuse("import", name.range, "cannot find the module " + quote(name.text),
           {{"looked for " + tried + "; '-I FOLDER' adds a place to look"}});
  if (imported.module && imported.module->hasErrors)
    refuse("import", name.range, "the module " + quote(name.text) + " has errors");
  importer.isIncomplete |= imported.module ? imported.module->isIncomplete : !imported.fromLibrary;
  importer.hasOpaqueTypes |= imported.module && imported.module->hasOpaqueTypes;
  importer.mayLackOverlap |= imported.module && imported.module->mayLackOverlap;
  importer.mayLackComparison |= imported.module && imported.module->mayLackComparison;
  importer.lacksImport |= imported.module ? imported.module->lacksImport : !imported.fromLibrary;
  readImportList(importer, imported);
  const Module *module = importer.imports.emplace_back(std::move(imported)).module.get();
  if (module)
    for (const Instance *instance : llvm::make_second_range(module->instances))
      addInstance(importer, instance);
}

std::shared_ptr<const Module> Loader::loadImport(const std::string &path,
                                                 const syntax::Name &name) {
  std::string realPath = realPathOf(path);
  refuseCycle(realPath, name);
  std::lock_guard lock(cache.mutex);
  for (const auto *known : {&cache.byPath, &faulty})
    if (auto found = known->find(path); found != known->end()) {
      keepSources(*found->second);
      return found->second;
    }
  llvm::Expected<std::shared_ptr<const SourceFile>> file =
      cache.buffers.count(realPath)
          ? std::make_shared<const SourceFile>(path, cache.buffers[realPath]->text())
          : SourceFile::read(path);
  if (!file)
    refuse("import", name.range,
           "cannot read " + quote(path) + ": " + llvm::toString(file.takeError()));
  Diagnostics found;
  std::shared_ptr<Module> module = open(*file, {realPath, name.text.str()}, found);
  ModuleCache::Identity identity{realPath, {}};
  for (const ImportedModule &import : module->imports)
    identity.second.push_back(import.module.get());
  if (auto same = cache.byIdentity.find(identity);
      !module->hasErrors && same != cache.byIdentity.end()) {
    keepSources(*same->second);
    return cache.byPath[path] = same->second;
  }
  check(*module, found);
  if (module->hasErrors)
    return faulty[path] = module;
  return cache.byPath[path] = cache.byIdentity[identity] = module;
}

std::string Loader::findFile(const Module &importer, const syntax::Name &name,
                             std::string &tried) const {
  llvm::StringRef beside = llvm::sys::path::parent_path(importer.source->path());
  std::vector<llvm::StringRef> folders{beside};
  // The module `A.B` lies in `A/`, and its imports may be named from the folder above that.
  llvm::StringRef root = beside;
  for (llvm::StringRef outer = importer.syntax.name.qualifier(); !outer.empty();) {
    size_t dot = outer.rfind('.');
    if (llvm::sys::path::filename(root) != outer.substr(dot + 1))
      break;
    root = llvm::sys::path::parent_path(root);
    outer = dot == llvm::StringRef::npos ? "" : outer.take_front(dot);
    if (outer.empty())
      folders.push_back(root);
  }
  for (const std::string &folder : includeFolders)
    if (!llvm::is_contained(folders, folder))
      folders.push_back(folder);

  std::string relative = name.text.str();
  std::replace(relative.begin(), relative.end(), '.', '/');
  for (llvm::StringRef folder : folders) {
    llvm::SmallString<128> path(folder);
    llvm::sys::path::append(path, relative + dialect.extension);
    if (llvm::sys::fs::is_regular_file(path) ||
        (!cache.buffers.empty() && cache.buffers.count(realPathOf(path))))
      return path.str().str();
    tried += (tried.empty() ? "" : ", ") + quote(path);
  }
  return "";
}

void Loader::refuseCycle(const std::string &realPath, const syntax::Name &name) const {
  auto start =
      llvm::find_if(importChain, [&](const OpenModule &open) { return open.realPath == realPath; });
  if (start == importChain.end())
    return;
  std::string cycle = name.text.str();
  for (const OpenModule &open : llvm::make_range(start + 1, importChain.end()))
    cycle += " → " + open.name;
  refuse(dialect.skipsUnreadable ? "unsupported" : "import", name.range,
         "the imports form a cycle: " + cycle + " → " + name.text.str());
}

void Loader::keepSources(const Module &module) {
  if (!keptFiles.insert(module.source.get()).second)
    return;
  files.push_back(module.source);
  for (const ImportedModule &import : module.imports)
    if (import.module)
      keepSources(*import.module);
}

const Symbol *Loader::loadExpression(Module &module,
                                     const std::shared_ptr<const SourceFile> &text) {
  files.push_back(text);
  module.seesEverything = true;
  SourceRange range = syntax::wholeFile(*text);
  syntax::Expr *expr = syntax::parseExpression(range, module.arena, diagnostics, dialect);
  if (!expr)
    return nullptr;
  syntax::Clause clause = syntax::TreeBuilder(module.arena).clause(range, {}, expr);
  syntax::Binding *binding =
      module.arena.make(syntax::Binding{.name = {" expression", range},
                                        .clauses = module.arena.list({clause}),
                                        .description = "the expression"});
  syntax::Block block{.bindings = module.arena.list({binding})};
  resolveNames(module, block, diagnostics);
  checkTypes(module, block, diagnostics);
  binding->symbol->scheme.variables = {};
  return binding->hasError ? nullptr : binding->symbol;
}

} // namespace termcheck::sema
