#include "TypeLowering.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::lower {

using sema::BuiltinType;

TypeLowering::TypeLowering(core::TypeContext &context, const sema::Module &checked)
    : types(context), module(checked) {
  for (const sema::Symbol *truth : sema::truthValues(module))
    types.nameTruthValue(truth->tag, sema::nameIn(module, *truth));
}

const core::Type *TypeLowering::lower(const sema::Type *type, TypeEnvironment &environment) {
  type = sema::resolved(type);
  if (type->isVariable()) {
    for (const TypeEnvironment *scope = &environment; scope; scope = scope->outer)
      if (const core::Type *known = scope->known.lookup(type))
        return known;
    return type->isNumeric() ? types.integer() : types.tuple({});
  }
  switch (type->data ? type->data->builtin : BuiltinType::None) {
  case BuiltinType::Nat:
    return types.natural();
  case BuiltinType::Int:
    return types.integer();
  case BuiltinType::Char:
    return types.character();
  case BuiltinType::Bool:
    return types.boolean();
  default:
    break;
  }
  TypeEnvironment &memory = type->isGround ? ground : environment;
  if (const core::Type *known = memory.known.lookup(type))
    return known;
  const core::Type *lowered = lowerCompound(*type, environment);
  return memory.known[type] = lowered;
}

const core::Type *TypeLowering::lowerCompound(const sema::Type &type,
                                              TypeEnvironment &environment) {
  checkLimits();
  CoreTypes arguments;
  for (const sema::Type *argument : type.arguments)
    arguments.push_back(lower(argument, environment));
  if (type.is(sema::TypeKind::Function))
    return types.function(arguments[0], arguments[1]);
  return type.data ? types.data(declare(*type.data), arguments) : types.tuple(arguments);
}

const core::DataDecl *TypeLowering::declare(const sema::TypeSymbol &symbol) {
  if (const core::DataDecl *known = declared.lookup(&symbol))
    return known;
  core::DataDecl *decl = types.declare(symbol.name.str(), symbol.parameters.size());
  declared[&symbol] = decl;
  decl->form =
      symbol.builtin == BuiltinType::List ? core::DataForm::List : core::DataForm::Ordinary;
  decl->isCodata = symbol.isCodata;
  TypeEnvironment parameters = environmentFor(symbol.parameters, {}, nullptr);
  for (const sema::Symbol *written : symbol.constructors) {
    core::Constructor constructor{sema::nameIn(module, *written)};
    for (const sema::Field &field : written->fields) {
      const core::Type *type = lower(field.type, parameters);
      constructor.fields.push_back(field.isSuspended ? types.lazy(type) : type);
      if (!field.name.empty())
        constructor.fieldNames.push_back(field.name.str());
    }
    decl->constructors.push_back(std::move(constructor));
  }
  return decl;
}

TypeEnvironment TypeLowering::environmentFor(llvm::ArrayRef<sema::Type *> variables,
                                             llvm::ArrayRef<const core::Type *> numbers,
                                             const TypeEnvironment *outer) {
  TypeEnvironment environment{outer, outer ? outer->parameterCount : 0};
  const core::Type *const *nextNumber = numbers.begin();
  for (const sema::Type *variable : variables) {
    if (becomesParameter(variable))
      environment.known[variable] = types.variable(environment.parameterCount++);
    else if (becomesCopies(variable))
      environment.known[variable] = *nextNumber++;
  }
  return environment;
}

CoreTypes TypeLowering::firstVariables(unsigned count) {
  CoreTypes variables;
  for (unsigned i = 0; i < count; ++i)
    variables.push_back(types.variable(i));
  return variables;
}

} // namespace termcheck::lower
