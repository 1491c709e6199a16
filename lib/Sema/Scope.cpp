#include "Scope.h"

#include "Spelling.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::sema {
namespace {

using syntax::Entity;
using syntax::Name;

/// The part of a namespace that holds symbols of the type S.
template <typename S, typename Names>
auto &tableOf(Names &names) {
  if constexpr (std::is_same_v<S, Symbol>)
    return names.values;
  else
    return names.types;
}

template <typename S>
S *findInLibrary(Library &library, llvm::StringRef name, llvm::StringRef scope) {
  if constexpr (std::is_same_v<S, Symbol>)
    return library.findValue(name, scope);
  else
    return library.findType(name, scope);
}

bool isPrelude(const ImportedModule &import) {
  return import.syntax.module.text == Library::prelude;
}

template <typename S>
S *findExport(const Module &importer, const ImportedModule &import, llvm::StringRef name) {
  if (import.module)
    return tableOf<S>(import.module->exported).lookup(name);
  Library &library = importer.library;
  if (!import.fromLibrary || !library.exports(*import.fromLibrary, name))
    return nullptr;
  // In `.fl`, a name of the prelude keeps its type when it comes from Data.List or the like. Only
  // Data.Foldable is imported for the sake of other types.
  llvm::StringRef scope = import.fromLibrary->scope;
  if (!importer.dialect.hasNumericClasses && scope == Library::base &&
      import.syntax.module.text != "Data.Foldable")
    scope = Library::strict;
  return findInLibrary<S>(library, name, scope);
}

template <typename S>
bool isLetThrough(const ImportedModule &import, llvm::StringRef name) {
  return !import.syntax.entities || tableOf<S>(import.listed).count(name) != import.syntax.isHiding;
}

template <typename S>
S *find(const Module &module, const Name &name) {
  llvm::StringRef qualifier = name.qualifier(), bare = name.unqualified();
  bool mayBeOwn = qualifier.empty() || qualifier == module.syntax.name.text;
  S *found = mayBeOwn ? tableOf<S>(module.own).lookup(bare) : nullptr;
  if (found && (module.seesEverything || !module.libraryScope.empty()))
    return found;
  if (!module.libraryScope.empty())
    return findInLibrary<S>(module.library, bare,
                            qualifier.empty() ? module.libraryScope : qualifier);
  // The program's own modules hide the library's, and those hide the prelude.
  auto rankOf = [](const ImportedModule &import) {
    return import.module ? 0 : isPrelude(import) ? 2 : 1;
  };
  for (int rank = 0; rank < 3 && (rank == 0 || !found); ++rank)
    for (const ImportedModule &import : module.imports) {
      bool isReachable =
          qualifier.empty() ? !import.syntax.isQualified : qualifier == import.syntax.alias;
      if (rankOf(import) != rank || !isReachable || !isLetThrough<S>(import, bare))
        continue;
      S *other = findExport<S>(module, import, bare);
      if (other && found && other != found)
        refuse("name", name.range,
               quote(name.text) + " is ambiguous; qualify it, or hide one in an import",
               {{"it could be this one", found->range}, {"or this one", other->range}});
      found = found ? found : other;
    }
  return found;
}

/// An import, by `module` or by a module that it uses, of which `isWanted` holds.
const ImportedModule *findImport(const Module &module,
                                 llvm::function_ref<bool(const ImportedModule &)> isWanted) {
  llvm::SetVector<const Module *> reached;
  reached.insert(&module);
  for (size_t i = 0; i < reached.size(); ++i)
    for (const ImportedModule &import : reached[i]->imports) {
      if (isWanted(import))
        return &import;
      if (import.module)
        reached.insert(import.module.get());
    }
  return nullptr;
}

/// What the module that `import` names defines as `name`, exported or not.
Symbol *findDefined(const Module &module, const ImportedModule &import, llvm::StringRef name) {
  if (import.module)
    return import.module->own.values.lookup(name);
  return import.fromLibrary ? module.library.findValue(name, import.fromLibrary->scope) : nullptr;
}

/// The constructors and selectors of `type` that an item of an import or export list names.
std::vector<Symbol *> membersNamed(const Entity &entity, const TypeSymbol &type,
                                   llvm::function_ref<bool(const Symbol *)> isAvailable) {
  llvm::DenseMap<llvm::StringRef, Symbol *> available;
  std::vector<Symbol *> members;
  for (List<Symbol *> symbols : {type.constructors, type.selectors})
    for (Symbol *symbol : llvm::make_filter_range(symbols, isAvailable)) {
      available[symbol->name] = symbol;
      if (entity.hasAllMembers)
        members.push_back(symbol);
    }
  for (const Name &name : entity.members) {
    if (!available.count(name.text))
      refuse(type.isFromLibrary || type.hasError ? "unsupported" : "import", name.range,
             quote(type.name) + " has no visible " +
                 (type.isClass ? "method " : "constructor or field ") + quote(name.text));
    members.push_back(available[name.text]);
  }
  return members;
}

template <typename S>
void addExport(Module &module, S *symbol, SourceRange place) {
  S *earlier = tableOf<S>(module.exported).try_emplace(symbol->name, symbol).first->second;
  if (earlier != symbol)
    refuse("import", place, "two different things are exported as " + quote(symbol->name));
}

void exportModule(Module &module, const Name &name) {
  auto addAll = [&](const Namespace &names, const ImportedModule *import) {
    for (const auto &entry : names.values)
      if (!import || isLetThrough<Symbol>(*import, entry.first))
        addExport(module, entry.second, name.range);
    for (const auto &entry : names.types)
      if (!import || isLetThrough<TypeSymbol>(*import, entry.first))
        addExport(module, entry.second, name.range);
  };
  bool isKnown = name.text == module.syntax.name.text;
  if (isKnown)
    addAll(module.own, nullptr);
  for (const ImportedModule &import : module.imports) {
    if (import.syntax.alias != name.text)
      continue;
    isKnown = true;
    if (import.module && !import.syntax.isQualified)
      addAll(import.module->exported, &import);
    if (import.fromLibrary && !import.syntax.isQualified && !isPrelude(import)) {
      Namespace names;
      for (llvm::StringRef each : module.library.namesIn(*import.fromLibrary)) {
        if (Symbol *value = findExport<Symbol>(module, import, each))
          names.values[each] = value;
        if (TypeSymbol *type = findExport<TypeSymbol>(module, import, each))
          names.types[each] = type;
      }
      addAll(names, &import);
    }
  }
  if (!isKnown)
    refuse("import", name.range,
           "the module " + quote(name.text) + " is exported but not imported");
}

void exportEntity(Module &module, const Entity &entity) {
  const Name &name = entity.name;
  if (entity.kind == Entity::Kind::Module)
    return exportModule(module, name);
  if (entity.kind == Entity::Kind::Value) {
    Symbol *symbol = findValue(module, name);
    if (!symbol)
      refuseUnknownValue(module, name, "name");
    return addExport(module, symbol, name.range);
  }
  TypeSymbol *type = findType(module, name);
  if (!type)
    refuseUnknownType(module, name);
  addExport(module, type, name.range);
  auto isInScope = [&](const Symbol *member) {
    return module.own.values.lookup(member->name) == member ||
           llvm::any_of(module.imports, [&](const ImportedModule &import) {
             return isLetThrough<Symbol>(import, member->name) &&
                    findExport<Symbol>(module, import, member->name) == member;
           });
  };
  for (Symbol *member : membersNamed(entity, *type, isInScope))
    addExport(module, member, name.range);
}

} // namespace

Symbol *findValue(const Module &module, const Name &name) {
  if (name.text == ":")
    return module.library.cons;
  if (Symbol *symbol = find<Symbol>(module, name))
    return symbol;
  auto isNamed = [&](const ImportedModule &import) {
    return import.syntax.module.text == name.qualifier();
  };
  if (const ImportedModule *import = module.seesEverything ? findImport(module, isNamed) : nullptr)
    return findDefined(module, *import, name.unqualified());
  if (module.dialect.hasOwnWords)
    return name.text == "∸" ? module.library.findValue(name.text, Library::strict) : nullptr;
  // Haskell has no such operator, but hints need it.
  return name.text == "==>" && llvm::none_of(module.imports,
                                             [](const ImportedModule &import) {
                                               return !import.module && !import.fromLibrary &&
                                                      !import.syntax.isQualified;
                                             })
             ? module.library.findValue(name.text)
             : nullptr;
}

std::string nameIn(const Module &module, const Symbol &constructor) {
  std::string bare = constructor.name.str();
  if (module.own.values.lookup(bare) == &constructor ||
      constructor.data->builtin == BuiltinType::List)
    return bare;
  auto means = [&](const std::string &qualifier) {
    Diagnostics ambiguities;
    const Symbol *found = nullptr;
    attempt(ambiguities, {}, [&] {
      found = find<Symbol>(module, {qualifier + bare, {}, static_cast<unsigned>(qualifier.size())});
    });
    return found == &constructor;
  };
  if (means(""))
    return bare;
  for (const ImportedModule &import : module.imports)
    if (std::string qualifier = import.syntax.alias.str() + "."; means(qualifier))
      return qualifier + bare;
  const ImportedModule *home = findImport(module, [&](const ImportedModule &import) {
    return findDefined(module, import, bare) == &constructor;
  });
  return home ? home->syntax.module.text.str() + "." + bare : bare;
}

List<Symbol *> truthValues(const Module &module) {
  return module.library.boolean->data->constructors;
}

TypeSymbol *findType(const Module &module, const Name &name) {
  if (module.dialect.hasOwnWords && (name.text == "ℕ" || name.text == "ℤ"))
    return module.library.findType(name.text == "ℕ" ? "Natural" : "Int");
  return find<TypeSymbol>(module, name);
}

bool offers(const Module &importer, const ImportedModule &import, llvm::StringRef name,
            bool isType) {
  if (import.fromLibrary)
    return importer.library.exports(*import.fromLibrary, name);
  return isType ? findExport<TypeSymbol>(importer, import, name) != nullptr
                : findExport<Symbol>(importer, import, name) != nullptr;
}

void readImportList(const Module &importer, ImportedModule &import) {
  if (!import.syntax.entities)
    return;
  auto exportedValue = [&](llvm::StringRef name) {
    return findExport<Symbol>(importer, import, name);
  };
  bool mayLackNames =
      importer.dialect.skipsUnreadable && (!import.module || import.module->isIncomplete);
  for (const Entity &entity : *import.syntax.entities) {
    llvm::StringRef name = entity.name.text;
    // In a `hiding` list, a capital name may be a constructor, and an unknown one does no harm.
    bool isHiding = import.syntax.isHiding;
    Symbol *value = entity.kind == Entity::Kind::Value || isHiding ? exportedValue(name) : nullptr;
    TypeSymbol *type = findExport<TypeSymbol>(importer, import, name);
    if (!value && !type && !isHiding && !mayLackNames)
      refuseNotExported(importer, import, entity.name);
    if (entity.kind == Entity::Kind::Value || isHiding)
      import.listed.values[name] = value;
    if (entity.kind == Entity::Kind::Value)
      continue;
    import.listed.types[name] = type;
    Entity known = entity;
    for (const Name &member : mayLackNames ? std::exchange(known.members, {}) : List<Name>())
      import.listed.values[member.text] = exportedValue(member.text);
    auto isExported = [&](const Symbol *member) { return exportedValue(member->name) == member; };
    for (Symbol *member : type ? membersNamed(known, *type, isExported) : std::vector<Symbol *>())
      import.listed.values[member->name] = member;
  }
}

void collectExports(Module &module, Diagnostics &diagnostics) {
  if (!module.syntax.exports) {
    module.exported = module.own;
    return;
  }
  for (const Entity &entity : *module.syntax.exports)
    attempt(diagnostics, entity.name.range, [&] { exportEntity(module, entity); });
}

void defineValue(Module &module, Symbol *symbol) {
  symbol->isTopLevel = true;
  auto [entry, isNew] = module.own.values.try_emplace(symbol->name, symbol);
  if (isNew)
    return;
  // Neither is the whole of what was meant.
  if (syntax::Binding *earlier = entry->second->binding;
      earlier && module.dialect.skipsUnreadable) {
    earlier->hasError = true;
    earlier->problem = "it is defined twice";
  }
  refuseDuplicate(*symbol, *entry->second);
}

void defineType(Module &module, TypeSymbol *symbol) {
  auto [entry, isNew] = module.own.types.try_emplace(symbol->name, symbol);
  if (!isNew)
    refuseDuplicate(symbol->name, symbol->range, entry->second->range);
}

void refuseDuplicate(const Symbol &second, const Symbol &first) {
  if (first.binding && second.binding && arityOf(first) > 0 && arityOf(first) == arityOf(second))
    refuse("name", second.range, "the clauses of " + quote(second.name) + " must stand together",
           {{"the earlier ones start here", first.range}});
  refuseDuplicate(second.name, second.range, first.range);
}

void refuseDuplicate(llvm::StringRef name, SourceRange second, SourceRange first) {
  if (second.begin < first.begin)
    std::swap(first, second);
  refuse("name", second, quote(name) + " is defined twice",
         {{"the first definition is here", first}});
}

} // namespace termcheck::sema
