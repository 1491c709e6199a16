#include "Instances.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::lower {

using namespace sema;

namespace {

bool isNumber(Head head) {
  return head.first &&
         (head.first->builtin == BuiltinType::Nat || head.first->builtin == BuiltinType::Int);
}

/// What the variables of an instance's `head` are at `type`.
Concretes argumentsFor(const Scheme &head, const Concrete *type) {
  Concretes found(head.variables.size(), type);
  llvm::SmallVector<std::pair<const Type *, const Concrete *>, 4> pending{{head.type, type}};
  while (!pending.empty()) {
    auto [pattern, actual] = pending.pop_back_val();
    if (auto *position = llvm::find(head.variables, pattern); position != head.variables.end())
      found[position - head.variables.begin()] = actual;
    else if (pattern->is(TypeKind::Apply))
      refuse("unsupported", {}, "an instance for a type that applies a variable is not supported");
    else
      for (auto [part, actualPart] : llvm::zip(pattern->arguments, actual->arguments))
        pending.emplace_back(part, actualPart);
  }
  return found;
}

} // namespace

bool Instances::isComparison(const Class *wanted) {
  return wanted->isFromLibrary && (wanted->name == "Eq" || wanted->name == "Ord");
}

bool Instances::hasOwnComparisons() const {
  return llvm::any_of(llvm::make_second_range(module.instances), [](const Instance *instance) {
    return isComparison(instance->ofClass) && !instance->isDerived;
  });
}

bool Instances::isDerivedThroughout(const Class &wanted, Head head) {
  if (auto known = structuralHeads.find({&wanted, head}); known != structuralHeads.end())
    return known->second;
  llvm::SmallSetVector<Head, 8> heads;
  heads.insert(head);
  bool isSo = true;
  for (size_t i = 0; isSo && i < heads.size(); ++i) {
    const TypeSymbol *data = heads[i].first;
    if (!data || data->builtin != BuiltinType::None) {
      const Instance *overlap = module.instances.lookup({&wanted, heads[i]});
      isSo = heads[i] != functionHead && (!overlap || overlap->problem.empty());
      continue;
    }
    const Instance *instance = findInstance(module, &wanted, heads[i]);
    isSo = instance && instance->isDerived && instance->problem.empty() && !data->isCodata &&
           !data->hasError;
    for (const Symbol *constructor : data->constructors)
      for (const Field &field : constructor->fields)
        forEachPart(field.type, [&](const Type *part) {
          if (part->is(TypeKind::Apply) || part->is(TypeKind::Error) || part->missing)
            isSo = false;
          else if (!part->isVariable())
            heads.insert(headOf(*part));
          return isSo;
        });
  }
  return structuralHeads[{&wanted, head}] = isSo;
}

bool Instances::isStructural(const Class &wanted, const Concrete *type) {
  checkLimits();
  if (type->variable)
    return type->dictionary.isStructural;
  if (auto known = structuralTypes.find({&wanted, type}); known != structuralTypes.end())
    return known->second;
  bool isSo = isDerivedThroughout(wanted, type->head) &&
              llvm::all_of(wanted.superclasses,
                           [&](const Class *parent) { return isStructural(*parent, type); }) &&
              llvm::all_of(type->arguments,
                           [&](const Concrete *part) { return isStructural(wanted, part); });
  return structuralTypes[{&wanted, type}] = isSo;
}

const Instance &Instances::instanceAt(const Class &wanted, Head head, SourceRange use) {
  const Instance *instance = findInstance(module, &wanted, head);
  std::string name = quote(wanted.name.str() + " " + nameOf(head));
  if (!instance)
    refuse("unsupported", use, "it needs the instance " + name + ", which is not known");
  if (!instance->problem.empty())
    refuse("unsupported", use,
           "the instance " + name + " cannot be used: " + instance->problem.str());
  if (!instance->isDerived)
    return *instance;
  if (!derived.count(instance))
    derived.try_emplace(instance, derive(module, *instance));
  return *derived[instance]->instances.lookup({&wanted, head});
}

Callee Instances::resolve(const Symbol &symbol, Concretes typeArguments, SourceRange use) {
  if (symbol.kind != SymbolKind::Method)
    return {&symbol, std::move(typeArguments), symbol.builtin};
  const Class &wanted = *symbol.data;
  const Concrete *type = typeArguments.front();
  if (isComparison(&wanted) ? isStructural(wanted, type)
                            : symbol.builtin != Builtin::None && isNumber(type->head))
    return {symbol.builtin != Builtin::None ? &symbol : symbol.fallback, std::move(typeArguments),
            symbol.builtin};

  if (type->variable) {
    if (!type->dictionary.isAbstract)
      refuse("unsupported", use,
             quote(symbol.name) +
                 " is needed at ever larger types, so its instances cannot be resolved");
    // Even in a lawful instance some methods give an endless result. The library says which.
    const Symbol *model = wanted.isFromLibrary
                              ? module.library.findValue(symbol.name.str() + "OfAnyInstance")
                              : nullptr;
    if (!model)
      return {&symbol, std::move(typeArguments)};
    Concretes arguments;
    for (const Type *variable : model->scheme.variables)
      arguments.push_back(variable->classes.empty() ? typeArguments.back() : type);
    return {model, std::move(arguments)};
  }

  const Instance &instance = instanceAt(wanted, type->head, use);
  if (const Symbol *own =
          symbol.tag < instance.methods.size() ? instance.methods[symbol.tag] : nullptr) {
    Concretes arguments = argumentsFor(instance.head, type);
    llvm::append_range(arguments, llvm::drop_begin(typeArguments));
    return {own, std::move(arguments)};
  }
  if (!symbol.fallback)
    refuse("unsupported", use,
           "the instance " + quote(wanted.name.str() + " " + nameOf(type->head)) +
               " does not define " + quote(symbol.name));
  return {symbol.fallback, std::move(typeArguments)};
}

std::vector<std::shared_ptr<const SourceFile>> Instances::sources() const {
  std::vector<std::shared_ptr<const SourceFile>> all;
  for (const auto &entry : derived)
    all.push_back(entry.second->source);
  return all;
}

} // namespace termcheck::lower
