#include "DataTypes.h"

#include "Scope.h"
#include "TypeReader.h"
#include "termcheck/Basic/Graph.h"
#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace termcheck::sema {
namespace {

using syntax::TypeDecl;
using syntax::TypeExpr;

/// In a lazy language, a recursive type that has no finite value is meant to hold endless ones.
void markEndlessTypes(llvm::ArrayRef<TypeSymbol *> group) {
  llvm::SmallPtrSet<const TypeSymbol *, 4> endless;
  for (const TypeSymbol *type : group)
    if (!type->constructors.empty())
      endless.insert(type);
  auto isFinite = [&](const Symbol *constructor) {
    bool isSo = true;
    for (const Field &field : constructor->fields)
      forEachPart(field.type, [&](const Type *part) {
        isSo &= !endless.contains(part->data);
        return part->is(TypeKind::Tuple);
      });
    return isSo;
  };
  for (bool hasChanged = true; std::exchange(hasChanged, false);)
    for (const TypeSymbol *type : group)
      if (endless.contains(type) && llvm::any_of(type->constructors, isFinite))
        hasChanged = endless.erase(type);
  for (TypeSymbol *type : group)
    type->isCodata = endless.contains(type);
}

/// Works out, for mutually recursive types, which fields are suspended and whether values compare.
void analyzeRecursiveTypes(llvm::ArrayRef<TypeSymbol *> group, bool isLazy) {
  if (isLazy)
    markEndlessTypes(group);
  bool hasError = llvm::any_of(group, [](const TypeSymbol *type) { return type->hasError; });
  llvm::SmallPtrSet<const TypeSymbol *, 4> members(group.begin(), group.end());
  bool isComparable = llvm::none_of(group, [](const TypeSymbol *type) { return type->isCodata; });
  for (const TypeSymbol *owner : group)
    for (Symbol *constructor : owner->constructors)
      for (Field &field : constructor->fields)
        forEachPart(field.type, [&](Type *part) {
          field.isSuspended |= owner->isCodata && members.contains(part->data) &&
                               !(isLazy && (field.isStrict || owner->isNewtype));
          isComparable &= !part->is(TypeKind::Function) && !part->is(TypeKind::Apply) &&
                          (!part->data || part->data->isComparable);
          hasError |= part->is(TypeKind::Error) || (part->data && part->data->hasError);
          return true;
        });
  for (TypeSymbol *type : group) {
    type->isComparable = isComparable;
    type->hasError = hasError;
  }
}

class TypeDeclarer {
public:
  TypeDeclarer(Module &scope, llvm::ArrayRef<TypeDecl> all, Diagnostics &sink)
      : module(scope), build(scope.arena), declarations(all), diagnostics(sink) {}

  void run() {
    for (const TypeDecl &declaration : declarations)
      declare(declaration);
    Components groups = findComponents(dependencies(/*ofSynonymsOnly=*/false));
    // A second round carries what was learnt to the other members of a group.
    for (llvm::ArrayRef<unsigned> component : groups.members)
      for (size_t round = std::min<size_t>(component.size(), 2); round-- > 0;)
        for (unsigned member : component)
          inferKind(declarations[member], *symbols[member]);
    std::vector<Successors> synonyms = dependencies(/*ofSynonymsOnly=*/true);
    for (llvm::ArrayRef<unsigned> component : findComponents(synonyms).members)
      for (unsigned member : component)
        if (declarations[member].synonym)
          defineSynonym(declarations[member], *symbols[member], isCyclic(synonyms, component));
    for (auto [declaration, symbol] : llvm::zip(declarations, symbols))
      defineConstructors(declaration, *symbol);
    for (llvm::ArrayRef<unsigned> component : groups.members) {
      llvm::SmallVector<TypeSymbol *, 2> group;
      for (unsigned member : component)
        group.push_back(symbols[member]);
      attempt(diagnostics, group.front()->range,
              [&] { analyzeRecursiveTypes(group, module.dialect.isLazy); });
    }
  }

private:
  void declare(const TypeDecl &declaration) {
    llvm::SmallVector<Type *, 4> parameters;
    for (const syntax::Name &name : declaration.parameters)
      parameters.push_back(build.parameter(name.text));
    TypeSymbol *symbol =
        module.arena.make(TypeSymbol{.name = declaration.name.text,
                                     .range = declaration.name.range,
                                     .parameters = module.arena.copy(parameters),
                                     .isCodata = declaration.isCodata,
                                     .isNewtype = declaration.isNewtype,
                                     .isFromLibrary = !module.libraryScope.empty()});
    positions.try_emplace(symbol->name, symbols.size());
    symbols.push_back(symbol);
    attempt(diagnostics, symbol->range, [&] {
      defineType(module, symbol);
      checkDistinct(declaration.parameters);
    });
  }

  /// Any error here is met again, and reported, when the types are read.
  void inferKind(const TypeDecl &declaration, const TypeSymbol &symbol) {
    Diagnostics ignored;
    attempt(ignored, symbol.range, [&] {
      if (declaration.synonym)
        inferArities(module, *declaration.synonym, symbol.parameters);
      for (const syntax::ConstructorDecl &constructor : declaration.constructors)
        for (const TypeExpr *field : constructor.fields)
          inferArities(module, *field, symbol.parameters);
    });
  }

  static void checkDistinct(llvm::ArrayRef<syntax::Name> names) {
    llvm::SmallDenseMap<llvm::StringRef, SourceRange> seen;
    for (const syntax::Name &name : names)
      if (auto [entry, isNew] = seen.try_emplace(name.text, name.range); !isNew)
        refuseDuplicate(name.text, name.range, entry->second);
  }

  std::vector<Successors> dependencies(bool ofSynonymsOnly) const {
    std::vector<Successors> graph;
    for (const TypeDecl &declaration : declarations) {
      llvm::SmallVector<const TypeExpr *, 16> pending;
      if (declaration.synonym)
        pending.push_back(declaration.synonym);
      else if (!ofSynonymsOnly)
        for (const syntax::ConstructorDecl &constructor : declaration.constructors)
          llvm::append_range(pending, constructor.fields);
      auto &mentioned = graph.emplace_back();
      while (!pending.empty()) {
        const TypeExpr *type = pending.pop_back_val();
        llvm::append_range(pending, type->arguments);
        bool mayBeOwn =
            !type->name.qualifierLength || type->name.qualifier() == module.syntax.name.text;
        if (auto found = positions.find(type->name.unqualified());
            mayBeOwn && found != positions.end())
          mentioned.push_back(found->second);
      }
    }
    return graph;
  }

  void defineSynonym(const TypeDecl &declaration, TypeSymbol &symbol, bool isRecursive) {
    symbol.expansion = build.error();
    attempt(diagnostics, symbol.range, [&] {
      if (isRecursive)
        refuse("type", symbol.range,
               "the synonym " + quote(symbol.name) +
                   " refers to itself; a recursive type needs 'data'");
      symbol.expansion =
          readType(module, *declaration.synonym, symbol.parameters, /*mayLackArguments=*/true);
      if (!symbol.parameters.empty() || symbol.expansion->missing)
        return;
      symbol.expansion = module.arena.make(*symbol.expansion);
      symbol.expansion->name = symbol.name;
    });
  }

  List<Field> readFields(const syntax::ConstructorDecl &constructor, const TypeSymbol &type) {
    llvm::SmallVector<Field, 4> fields(constructor.fields.size(), Field{build.error()});
    for (auto [field, name] : llvm::zip(fields, constructor.fieldNames))
      field.name = name.text;
    for (auto [field, isStrict] : llvm::zip(fields, constructor.strictFields))
      field.isStrict = isStrict;
    attempt(diagnostics, constructor.name.range, [&] {
      checkDistinct(constructor.fieldNames);
      for (auto [field, written] : llvm::zip(fields, constructor.fields))
        field.type = readType(module, *written, type.parameters);
    });
    return module.arena.copy(fields);
  }

  Symbol *addMember(SymbolKind kind, const syntax::Name &name, const TypeSymbol &type,
                    llvm::ArrayRef<Type *> parameters, Type *result) {
    Symbol *member = module.arena.make(Symbol{.kind = kind,
                                              .name = name.text,
                                              .range = name.range,
                                              .scheme = {type.parameters, build.error()},
                                              .arity = static_cast<unsigned>(parameters.size()),
                                              .data = &type});
    attempt(diagnostics, name.range, [&] {
      member->scheme.type = build.function(parameters, result);
      defineValue(module, member);
    });
    return member;
  }

  void defineConstructors(const TypeDecl &declaration, TypeSymbol &type) {
    Type *self = build.data(&type, type.parameters);
    std::vector<Symbol *> constructors;
    llvm::MapVector<llvm::StringRef, Symbol *> selectors;
    for (const syntax::ConstructorDecl &written : declaration.constructors) {
      List<Field> fields = readFields(written, type);
      llvm::SmallVector<Type *, 4> fieldTypes;
      for (const Field &field : fields)
        fieldTypes.push_back(field.type);
      Symbol *constructor =
          addMember(SymbolKind::Constructor, written.name, type, fieldTypes, self);
      constructor->tag = constructors.size();
      constructor->fields = fields;
      constructors.push_back(constructor);
      for (auto [name, fieldType] : llvm::zip(written.fieldNames, fieldTypes)) {
        if (Symbol *&selector = selectors[name.text])
          checkSameField(*selector, name, fieldType);
        else
          selector = addMember(SymbolKind::Selector, name, type, self, fieldType);
      }
    }
    type.constructors = module.arena.copy(constructors);
    type.selectors =
        module.arena.copy(llvm::SmallVector<Symbol *>(llvm::make_second_range(selectors)));
  }

  void checkSameField(const Symbol &selector, const syntax::Name &name, const Type *type) {
    attempt(diagnostics, name.range, [&] {
      const Type *first = selector.scheme.type;
      if (first->is(TypeKind::Function) && !first->arguments[1]->is(TypeKind::Error) &&
          !type->is(TypeKind::Error) && !isSameType(first->arguments[1], type))
        refuse("type", name.range,
               "the field " + quote(name.text) + " must have the same type in every constructor",
               {{"it is first declared here", selector.range}});
    });
  }

  Module &module;
  TypeBuilder build;
  llvm::ArrayRef<TypeDecl> declarations;
  Diagnostics &diagnostics;
  std::vector<TypeSymbol *> symbols;
  llvm::DenseMap<llvm::StringRef, unsigned> positions;
};

} // namespace

void declareTypes(Module &module, llvm::ArrayRef<TypeDecl> declarations, Diagnostics &diagnostics) {
  TypeDeclarer(module, declarations, diagnostics).run();
}

} // namespace termcheck::sema
