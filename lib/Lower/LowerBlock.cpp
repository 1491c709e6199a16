// The bindings of a `let` or `where`. A plain value that is evaluated at once, as in a strict
// `let` or under a bang, becomes a Let. Every other binding is
// lambda-lifted: it becomes a function that takes the variables that it captures first.
#include "FunctionLowering.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SetVector.h"

namespace termcheck::lower {

using sema::Symbol;
using syntax::Binding;

namespace {

bool isPlainValue(const syntax::BindingGroup &group) {
  const Binding &binding = *group.bindings.front();
  return !group.isRecursive && binding.arity() == 0 && binding.hints.empty() &&
         llvm::all_of(binding.symbol->scheme.variables,
                      [](const sema::Type *variable) { return variable->link; });
}

} // namespace

/// The variables among `freeSymbols`, and those that the lifted bindings among them capture.
std::vector<const Symbol *>
FunctionLowering::capturesOf(llvm::ArrayRef<Symbol *> freeSymbols) const {
  llvm::SetVector<const Symbol *> captures;
  for (const Symbol *symbol : freeSymbols) {
    if (const LiftedBinding *lifted = lowering.lifted.lookup(symbol->binding))
      captures.insert(lifted->captures.begin(), lifted->captures.end());
    else if (!symbol->isTopLevel)
      captures.insert(symbol);
  }
  return {captures.begin(), captures.end()};
}

FunctionLowering::Expr FunctionLowering::lowerGroups(llvm::ArrayRef<syntax::BindingGroup> groups,
                                                     bool isStrict, Type type, Continuation body) {
  checkLimits();
  if (groups.empty())
    return body();
  const syntax::BindingGroup &group = groups.front();
  auto rest = [&] { return lowerGroups(groups.drop_front(), isStrict, type, body); };
  bool isEager =
      program.isLazy
          ? llvm::any_of(group.bindings, [](const Binding *binding) { return binding->isBanged; })
          : isStrict;
  if (isEager && isPlainValue(group))
    return bindValue(*group.bindings.front(), type, rest);

  // Another copy of the enclosing function may be under way, with its own entries for these.
  std::vector<LiftedBinding> entries(group.bindings.size(), {&environment, isEager});
  std::vector<LiftedBinding *> hidden;
  std::vector<Symbol *> freeSymbols;
  for (auto [binding, entry] : llvm::zip(group.bindings, entries)) {
    hidden.push_back(std::exchange(lowering.lifted[binding], &entry));
    llvm::append_range(freeSymbols, binding->freeSymbols);
  }
  auto restore = llvm::make_scope_exit([&] {
    for (auto [binding, entry] : llvm::zip(group.bindings, hidden))
      lowering.lifted[binding] = entry;
  });
  std::vector<const Symbol *> captures = capturesOf(freeSymbols);
  for (LiftedBinding &entry : entries)
    entry.captures = captures;
  return isEager ? forceValues(group, rest()) : rest();
}

FunctionLowering::Expr FunctionLowering::bindValue(const Binding &binding, Type type,
                                                   Continuation body) {
  Expr value =
      matchClauses(binding.clauses, {}, typeOf(binding.symbol->scheme.type), binding.name.range);
  auto match = [&](unsigned index) {
    if (binding.pattern)
      return matchOrAbort(*binding.pattern, index, type, body);
    bind(*binding.symbol, index);
    return body();
  };
  return withLocal(value, [&](unsigned index) {
    return program.isLazy ? program.seq(function, local(index), match(index)) : match(index);
  });
}

/// Evaluates the lifted values of a `let` before `body`, in each copy that is used.
FunctionLowering::Expr FunctionLowering::forceValues(const syntax::BindingGroup &group, Expr body) {
  auto values = llvm::make_filter_range(group.bindings, [&](const Binding *binding) {
    return binding->arity() == 0 && (!program.isLazy || binding->isBanged);
  });
  for (const Binding *binding : values)
    if (CoreTypes ignored; lowering.lifted.lookup(binding)->copies.empty())
      instantiate(calleeOf(*binding->symbol, {}, binding->name.range), ignored);

  Exprs calls;
  for (const Binding *binding : values) {
    const LiftedBinding &lifted = *lowering.lifted.lookup(binding);
    for (auto [key, copy] : lifted.copies) {
      if (key.first != binding->symbol)
        continue;
      // What a value does cannot depend on its other type variables, so () will do for them.
      CoreTypes typeArguments = lowering.types.firstVariables(environment.parameterCount);
      typeArguments.resize(copy->typeParameterCount, program.types.tuple({}));
      Type type = program.types.substitute(copy->resultType, typeArguments);
      calls.push_back(
          program.call(copy, typeArguments, valuesOf(lifted.captures), type, binding->name.range));
    }
  }
  for (Expr value : llvm::reverse(calls))
    body = program.seq(function, value, body);
  return body;
}

} // namespace termcheck::lower
