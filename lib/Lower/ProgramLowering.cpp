#include "ProgramLowering.h"

#include "FunctionLowering.h"
#include "termcheck/Basic/InputError.h"

namespace termcheck::lower {

using sema::Symbol;

ProgramLowering::ProgramLowering(core::Program &output, const sema::Module &checked)
    : program(output), types(output.types, checked),
      expressions(maximumExpressions, "the program has more than the limit of 4000000 expressions, "
                                      "counting a copy for each number type"),
      module(checked) {}

void ProgramLowering::addDefinitions(Diagnostics &diagnostics) {
  for (const syntax::Binding *binding : module.syntax.block.bindings)
    attempt(diagnostics, binding->name.range, [&] {
      if (!binding->pattern)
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
              [&] { llvm::append_range(program.lemmas, requestAllCopies(*binding->symbol)); });
}

void ProgramLowering::addDefinition(const Symbol &symbol) {
  core::Definition &definition =
      program.definitions.emplace_back(core::Definition{symbol.name.str(), symbol.range});
  definition.isExported = module.exported.values.lookup(symbol.name) == &symbol;
  definition.isPartial = symbol.binding->hint(syntax::HintKind::Partial, symbol.name);
  owners[&symbol] = &definition;
  owners.try_emplace(symbol.binding->symbol, &definition);
  definition.functions = requestAllCopies(symbol);
}

llvm::SmallVector<const core::Function *, 1>
ProgramLowering::requestAllCopies(const Symbol &symbol) {
  unsigned count = llvm::count_if(symbol.scheme.variables, becomesCopies);
  if (count > maximumNumVariables)
    refuse("limit", symbol.range,
           "the type of " + quote(symbol.name) + " has " + std::to_string(count) +
               " 'Num' variables, and the limit is " + std::to_string(maximumNumVariables),
           {{"each can be 'Nat' or 'Int'; a signature can say which"}});
  llvm::SmallVector<const core::Function *, 1> copies;
  for (unsigned naturals = 0; naturals < 1U << count; ++naturals) {
    expressions.spend();
    CoreTypes numbers;
    for (unsigned i = 0; i < count; ++i)
      numbers.push_back(naturals >> i & 1 ? program.types.natural() : program.types.integer());
    copies.push_back(request(symbol, numbers));
  }
  return copies;
}

InstanceKey ProgramLowering::keyOf(const Symbol &symbol,
                                   llvm::ArrayRef<const core::Type *> numbers) {
  return {&symbol, numbers.empty() ? nullptr : program.types.tuple(numbers)};
}

core::Function *ProgramLowering::declare(const Symbol &symbol, unsigned captureCount,
                                         const core::Definition *owner) {
  expressions.spend(1 + captureCount);
  llvm::StringRef description = symbol.binding ? symbol.binding->description : "";
  llvm::StringRef name = !description.empty()  ? description
                         : symbol.name.empty() ? symbol.range.text()
                                               : symbol.name;
  unsigned arity = sema::arityOf(symbol);
  core::FunctionKind kind = !description.empty() ? core::FunctionKind::Anonymous
                            : arity == 0         ? core::FunctionKind::Value
                                                 : core::FunctionKind::Named;
  core::Function *function = program.addFunction(name.str(), kind, symbol.range);
  function->owner = owner;
  function->captureCount = captureCount;
  function->arity = captureCount + arity;
  return function;
}

core::Function *ProgramLowering::request(const Symbol &symbol,
                                         llvm::ArrayRef<const core::Type *> numbers) {
  core::Function *&function = instances[keyOf(symbol, numbers)];
  if (!function) {
    function = declare(symbol, 0, owners.lookup(&symbol));
    pending.push_back({&symbol, {numbers.begin(), numbers.end()}, function});
  }
  return function;
}

void ProgramLowering::finish(Diagnostics &diagnostics) {
  for (; !pending.empty(); pending.pop_front()) {
    const Instance &next = pending.front();
    auto define = [&] {
      TypeEnvironment environment =
          types.environmentFor(next.symbol->scheme.variables, next.numbers, nullptr);
      FunctionLowering(*this, *next.function, environment).define(*next.symbol);
    };
    if (!attempt(diagnostics, next.symbol->range, define))
      return;
  }
}

} // namespace termcheck::lower
