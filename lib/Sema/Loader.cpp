#include "termcheck/Sema/Loader.h"

#include "Coverage.h"
#include "DataTypes.h"
#include "Prelude.h"
#include "Resolver.h"
#include "Scope.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace termcheck::sema {
namespace {

constexpr llvm::StringLiteral preludeName = "Prelude";

std::string realPathOf(llvm::StringRef path) {
  llvm::SmallString<128> real;
  return llvm::sys::fs::real_path(path, real) ? path.str() : real.str().str();
}

/// The phases find errors in their own orders; the user wants the order of the text.
void sortByPosition(Diagnostics &diagnostics) {
  llvm::stable_sort(diagnostics, [](const Diagnostic &left, const Diagnostic &right) {
    return left.range.begin < right.range.begin;
  });
}

} // namespace

Loader::Loader(ModuleCache &modules, std::shared_ptr<const SourceFile> preludeSource,
               llvm::ArrayRef<std::string> folders, Diagnostics &sink)
    : cache(modules), includeFolders(folders), diagnostics(sink) {
  std::call_once(cache.preludeIsMade,
                 [&] { cache.prelude = std::make_shared<Prelude>(preludeSource); });
  files = cache.prelude->sources();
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
  auto module = std::make_shared<Module>(Module{std::move(file), *cache.prelude});
  keepSources(*module);
  syntax::ModuleSyntax &tree = module->syntax =
      syntax::parseModule(syntax::wholeFile(*module->source), module->arena, found);
  if (llvm::none_of(tree.imports,
                    [](const syntax::Import &import) { return import.module.text == preludeName; }))
    tree.imports.push_back({{preludeName}, preludeName});
  for (const syntax::Import &import : tree.imports)
    module->hasErrors |= !attempt(found, import.module.range, [&] { addImport(*module, import); });
  return module;
}

void Loader::check(Module &module, Diagnostics &found) {
  PhaseTimer timer(Phase::Types);
  // Without its imports, most of a module's names would be unknown.
  if (!module.hasErrors) {
    declareTypes(module, module.syntax.types, found);
    resolveNames(module, module.syntax.block, found);
    std::vector<Match> matches = checkTypes(module, module.syntax.block, found);
    collectExports(module, found);
    module.hasErrors = hasErrors(found);
    if (importChain.empty() && !module.hasErrors)
      for (const Match &match : matches)
        checkCoverage(match, found);
  }
  sortByPosition(found);
  llvm::append_range(diagnostics, found);
}

void Loader::addImport(Module &importer, const syntax::Import &import) {
  checkLimits();
  ImportedModule imported{
      import, import.module.text == preludeName ? nullptr : loadImport(importer, import.module)};
  if (imported.module && imported.module->hasErrors)
    refuse("import", import.module.range,
           "the module " + quote(import.module.text) + " has errors");
  readImportList(imported, importer.prelude);
  importer.imports.push_back(std::move(imported));
}

std::shared_ptr<const Module> Loader::loadImport(const Module &importer, const syntax::Name &name) {
  std::string path = findFile(importer, name), realPath = realPathOf(path);
  refuseCycle(realPath, name);
  std::lock_guard lock(cache.mutex);
  for (const auto *known : {&cache.byPath, &faulty})
    if (auto found = known->find(path); found != known->end()) {
      keepSources(*found->second);
      return found->second;
    }
  llvm::Expected<std::shared_ptr<const SourceFile>> file = SourceFile::read(path);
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

std::string Loader::findFile(const Module &importer, const syntax::Name &name) const {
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
  std::string tried;
  for (llvm::StringRef folder : folders) {
    llvm::SmallString<128> path(folder);
    llvm::sys::path::append(path, relative + ".fl");
    if (llvm::sys::fs::is_regular_file(path))
      return path.str().str();
    tried += (tried.empty() ? "" : ", ") + quote(path);
  }
  bool isFromHaskell = name.qualifier() == "Data" || name.qualifier() == "Control";
  refuse("import", name.range, "cannot find the module " + quote(name.text),
         {{"looked for " + tried + "; " +
           (isFromHaskell ? "Haskell's libraries are not here, but the prelude has 'sort', 'nub', "
                            "'fromMaybe' and more"
                          : "'-I FOLDER' adds a place to look")}});
}

void Loader::refuseCycle(const std::string &realPath, const syntax::Name &name) const {
  auto start =
      llvm::find_if(importChain, [&](const OpenModule &open) { return open.realPath == realPath; });
  if (start == importChain.end())
    return;
  std::string cycle = name.text.str();
  for (const OpenModule &open : llvm::make_range(start + 1, importChain.end()))
    cycle += " → " + open.name;
  refuse("import", name.range, "the imports form a cycle: " + cycle + " → " + name.text.str());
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
  syntax::Expr *expr = syntax::parseExpression(range, module.arena, diagnostics);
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
