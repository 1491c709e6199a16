#include "termcheck/Sema/Library.h"

#include "Classes.h"
#include "DataTypes.h"
#include "Resolver.h"
#include "Scope.h"
#include "TypeChecker.h"
#include "TypeReader.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::sema {

static void requireNoProblems(const Diagnostics &problems) {
  if (!problems.empty())
    throw std::logic_error(
        "the library is faulty at " +
        quoteBriefly(problems.front().range.file->line(problems.front().range.start().line)) +
        ": " + problems.front().message);
}

Library::Library(const LibraryText &libraryText, const syntax::Dialect &language)
    : dialect(language), text(libraryText) {
  Uninterrupted uninterrupted;
  declareBuiltinTypes();
  if (!dialect.hasNumericClasses)
    declareStrictBuiltins(scopeNamed(strict).module);
}

Library::Scope &Library::scopeNamed(llvm::StringRef name) {
  auto [entry, isNew] = scopes.try_emplace(name);
  if (!isNew)
    return *entry->second;
  entry->second = std::make_unique<Scope>(
      Scope{{nullptr, *this, name == strict ? syntax::flDialect : syntax::haskellDialect,
             entry->first()}});
  Scope &scope = *entry->second;
  for (const auto &[owner, source] : text.files) {
    llvm::StringRef all = owner == name ? source->text() : "";
    for (size_t begin = 0, end = 0; begin < all.size(); begin = end + 2) {
      end = std::min(all.find("\n\n", begin), all.size());
      index(scope, {source.get(), static_cast<uint32_t>(begin), static_cast<uint32_t>(end)});
    }
  }
  return scope;
}

const LibraryModule *Library::findModule(llvm::StringRef name) {
  std::lock_guard lock(mutex);
  auto [entry, isNew] = modules.try_emplace(name);
  std::optional<LibraryModule> &module = entry->second;
  // In `.fl`, the prelude is Haskell's together with what Strict has.
  bool addsStrict = name == prelude && !dialect.hasNumericClasses;
  bool isInside = false;
  for (llvm::StringRef line, rest = isNew && name != strict ? text.modules : ""; !rest.empty();) {
    std::tie(line, rest) = rest.split('\n');
    bool isHeading = line.take_front() != " ";
    if (line.ltrim().take_front(3) == "-- " || (!isHeading && !isInside))
      continue;
    llvm::SmallVector<llvm::StringRef, 16> words;
    llvm::SplitString(isHeading ? line.split(" = ").first : line, words);
    if (isHeading) {
      isInside =
          llvm::is_contained(words, name) || (addsStrict && llvm::is_contained(words, strict));
      if (isInside && !module)
        module =
            LibraryModule{.scope = addsStrict ? llvm::StringRef(strict) : line.split(" = ").second,
                          .hasWholeScope = addsStrict};
    } else if (line.trim() == "*") {
      module->hasWholeScope = true;
    } else {
      module->names.insert(words.begin(), words.end());
    }
  }
  return module ? &*module : nullptr;
}

bool Library::exports(const LibraryModule &module, llvm::StringRef name) {
  if (module.names.contains(name) || !module.hasWholeScope)
    return module.names.contains(name);
  std::lock_guard lock(mutex);
  const Scope &scope = scopeNamed(module.scope);
  return scope.values.count(name) || scope.types.count(name);
}

bool Library::isAbstract(const TypeSymbol &type) {
  // The constructor of such a type is named `Mk…`.
  return type.isFromLibrary && !type.constructors.empty() &&
         type.constructors.front()->name.take_front(2) == "Mk";
}

std::vector<llvm::StringRef> Library::namesIn(const LibraryModule &module) {
  std::lock_guard lock(mutex);
  std::vector<llvm::StringRef> names(module.names.begin(), module.names.end());
  if (module.hasWholeScope)
    for (const auto *table : {&scopeNamed(module.scope).values, &scopeNamed(module.scope).types})
      llvm::append_range(names, llvm::make_first_range(*table));
  return names;
}

Symbol *Library::findValue(llvm::StringRef name, llvm::StringRef scopeName) {
  std::lock_guard lock(mutex);
  Scope &scope = scopeNamed(scopeName);
  load(scope.module, scope.values.lookup(name));
  Symbol *found = scope.module.own.values.lookup(name);
  return found || scopeName == base ? found : findValue(name);
}

TypeSymbol *Library::findType(llvm::StringRef name, llvm::StringRef scopeName) {
  std::lock_guard lock(mutex);
  Scope &scope = scopeNamed(scopeName);
  load(scope.module, scope.types.lookup(name));
  TypeSymbol *found = scope.module.own.types.lookup(name);
  return found || scopeName == base ? found : findType(name);
}

const Instance *Library::findInstance(const Class *wanted, Head head) {
  if (!wanted->isFromLibrary || (head.first && !head.first->isFromLibrary))
    return nullptr;
  std::lock_guard lock(mutex);
  for (auto [module, paragraph] : unreadInstances.lookup(keyOfInstance(wanted->name, head)))
    load(*module, paragraph);
  for (const auto &scope : scopes)
    if (const Instance *found = scope.second->module.instances.lookup({wanted, head}))
      return found;
  if (head.first || head == functionHead)
    return nullptr;
  return deriveForTuple(scopeNamed(base).module, wanted, head);
}

/// Declares what `paragraph` defines, with its types but not yet its body.
void Library::load(Module &module, SourceRange paragraph) {
  if (!paragraph || !done.insert(paragraph.text().data()).second)
    return;
  // Other files share the library, so one file's limits must not leave it half loaded.
  Uninterrupted uninterrupted;
  Diagnostics problems;
  syntax::ModuleSyntax read =
      syntax::parseModule(paragraph, module.arena, problems, module.dialect);
  requireNoProblems(problems);
  std::vector<Class *> classes = nameClasses(module, read.classes, problems);
  declareTypes(module, read.types, problems);
  std::vector<syntax::Binding *> bindings = declareClasses(module, classes, read, problems);
  for (Class *declared : classes)
    markBuiltinMethods(*declared);
  for (auto [binding, signature] : llvm::zip(read.block.bindings, read.block.signatures))
    attempt(problems, signature.name.range, [&, binding = binding, signature = signature] {
      binding->symbol = module.arena.make(Symbol{.kind = SymbolKind::Defined,
                                                 .name = signature.name.text,
                                                 .range = binding->name.range,
                                                 .scheme = readSignature(module, *signature.type),
                                                 .hasSignature = true,
                                                 .binding = binding});
      defineValue(module, binding->symbol);
      bindings.push_back(binding);
    });
  for (syntax::Binding *binding : bindings)
    binding->symbol->home = &module;
  for (const syntax::FixityDecl &declaration : read.block.fixities)
    module.own.values.lookup(declaration.name.text)->fixity = declaration.fixity;
  requireNoProblems(problems);
}

void Library::complete(const Symbol &symbol) {
  std::lock_guard lock(mutex);
  if (!done.insert(&symbol).second)
    return;
  Uninterrupted uninterrupted;
  Diagnostics problems;
  syntax::Block block{.bindings = symbol.home->arena.list({symbol.binding})};
  resolveNames(*symbol.home, block, problems);
  checkTypes(*symbol.home, block, problems);
  requireNoProblems(problems);
}

const TypeSymbol *Library::opaqueType(llvm::StringRef name, size_t arity) {
  std::lock_guard lock(mutex);
  const TypeSymbol *&known = opaqueTypes[{name.str(), arity}];
  if (known)
    return known;
  Arena &arena = scopeNamed(base).module.arena;
  TypeBuilder build(arena);
  TypeSymbol *type =
      arena.make(TypeSymbol{.name = arena.save(name.str()),
                            .parameters = build.renew(std::vector(arity, build.parameter("a"))),
                            .isFromLibrary = true,
                            .isOpaque = true});
  type->constructors = arena.list({arena.make(Symbol{.kind = SymbolKind::Constructor,
                                                     .name = "MkOpaque",
                                                     .arity = 1,
                                                     .data = type,
                                                     .fields = arena.list({Field{integer}})})});
  return known = type;
}

Type *Library::defaultFor(const Type &variable) {
  if (!variable.isNumeric())
    return unit;
  Head whole = headOf(*integer);
  if (llvm::all_of(variable.classes, [&](const Class *own) {
        return own->builtin != BuiltinType::None || !own->isFromLibrary || findInstance(own, whole);
      }))
    return integer;
  std::lock_guard lock(mutex);
  return TypeBuilder(scopeNamed(base).module.arena).data(findType("Double"));
}

std::vector<std::shared_ptr<const SourceFile>> Library::sources() const {
  std::vector<std::shared_ptr<const SourceFile>> all = builtinSources;
  for (const LibraryText::File &file : text.files)
    all.push_back(file.source);
  return all;
}

} // namespace termcheck::sema
