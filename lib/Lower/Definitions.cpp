// What gets a verdict, and at which types. A class constraint stands for every total instance.
// In `.fl`, `Num` stands for Nat and for Int, and `Eq` and `Ord` are by structure unless the
// program has an instance of its own.
#include "ProgramLowering.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

namespace termcheck::lower {

using sema::Symbol;

void ProgramLowering::addDefinitions(Diagnostics &diagnostics) {
  for (const syntax::Binding *binding : module.syntax.block.bindings)
    attempt(diagnostics, binding->name.range, [&] {
      if (!binding->pattern && binding->description.empty())
        addDefinition(*binding->symbol);
      for (const Symbol *variable : binding->patternVariables)
        addDefinition(*variable);
    });
  if (!hasErrors(diagnostics))
    addLemmas(module, diagnostics);
}

void ProgramLowering::addLemmas(const sema::Module &source, Diagnostics &diagnostics) {
  if (!modulesWithLemmasAdded.insert(&source).second)
    return;
  for (const sema::ImportedModule &import : source.imports)
    if (import.module)
      addLemmas(*import.module, diagnostics);
  for (const syntax::Binding *binding : source.syntax.block.bindings)
    if (binding->hint(syntax::HintKind::Lemma, binding->name.text))
      attempt(diagnostics, binding->name.range,
              [&] { llvm::append_range(program.lemmas, requestGeneralCopies(*binding->symbol)); });
}

void ProgramLowering::addDefinition(const Symbol &symbol) {
  bool isMethod = !symbol.definedFor.empty();
  core::Definition &definition = program.definitions.emplace_back(core::Definition{
      symbol.name.str() + (isMethod ? "@" + symbol.definedFor.str() : ""), symbol.range});
  definition.isExported = isMethod || module.exported.values.lookup(symbol.name) == &symbol;
  definition.isPartial = symbol.binding->hint(syntax::HintKind::Partial, symbol.name);
  owners[&symbol] = &definition;
  owners.try_emplace(symbol.binding->symbol, &definition);
  definition.functions = requestGeneralCopies(symbol);
  auto meetsConstraints = [&](const sema::Type *type) {
    return llvm::all_of(symbol.scheme.variables, [&](const sema::Type *variable) {
      return llvm::all_of(variable->classes, [&](const sema::Class *wanted) {
        return wanted->isNumeric || sema::findInstance(module, wanted, sema::headOf(*type));
      });
    });
  };
  if (!meetsConstraints(module.library.integer))
    definition.anyValue = meetsConstraints(module.library.unit) ? "()" : "undefined";
  if (module.dialect.hasNumericClasses &&
      !symbol.binding->hint(syntax::HintKind::Lemma, symbol.name))
    definition.example = requestExample(symbol, definition.isOverWholeNumbers);
}

llvm::SmallVector<const core::Function *, 1>
ProgramLowering::requestGeneralCopies(const Symbol &symbol) {
  const sema::Library &library = module.library;
  auto isNumber = [&](const sema::Type *variable) {
    return !variable->link && variable->isIn(library.number);
  };
  unsigned count = llvm::count_if(symbol.scheme.variables, isNumber);
  if (count > maximumNumVariables)
    refuse("limit", symbol.range,
           "the type of " + quote(symbol.name) + " has " + std::to_string(count) +
               " 'Num' variables, and the limit is " + std::to_string(maximumNumVariables),
           {{"each can be 'Nat' or 'Int'; a signature can say which"}});
  Dictionary any{.isStructural =
                     module.dialect.derivesByItself && !types.instances.hasOwnComparisons(),
                 .isAbstract = true};
  llvm::SmallVector<const core::Function *, 1> made;
  for (unsigned naturals = 0; naturals < 1U << count; ++naturals) {
    expressions.spend();
    Concretes arguments;
    unsigned position = 0;
    for (const sema::Type *variable : symbol.scheme.variables)
      arguments.push_back(
          isNumber(variable)
              ? types.read(naturals >> position++ & 1 ? library.natural : library.integer)
              : types.concretes.variable(arguments.size(), any));
    made.push_back(request(symbol, types.copyFor(symbol.scheme.variables, arguments, 0)));
  }
  return made;
}

const core::Function *ProgramLowering::requestExample(const Symbol &symbol,
                                                      bool &isOverWholeNumbers) {
  const Concrete *integer = types.read(module.library.integer);
  auto holdsInteger = [&](const sema::Class *wanted) {
    return sema::findInstance(module, wanted, integer->head);
  };
  if (symbol.scheme.variables.empty())
    return nullptr;
  const sema::Class *integral = module.library.findType("Integral");
  isOverWholeNumbers = llvm::any_of(symbol.scheme.variables, [&](const sema::Type *variable) {
    return variable->isIn(integral);
  });
  Concretes arguments;
  for (const sema::Type *variable : symbol.scheme.variables) {
    bool isChosen = !variable->link &&
                    (isOverWholeNumbers ? variable->isIn(integral) : !variable->classes.empty()) &&
                    llvm::all_of(variable->classes, holdsInteger);
    arguments.push_back(
        isChosen ? integer : types.concretes.variable(arguments.size(), {.isAbstract = true}));
  }
  return llvm::is_contained(arguments, integer)
             ? request(symbol, types.copyFor(symbol.scheme.variables, arguments, 0))
             : nullptr;
}

} // namespace termcheck::lower
