#include "TypeLowering.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

namespace termcheck::lower {

using sema::BuiltinType;

/// Polymorphic recursion would ask for copies without end. Past this height a type is forgotten.
constexpr unsigned tallestKey = 12;

TypeLowering::TypeLowering(core::TypeContext &context, const sema::Module &checked)
    : instances(checked), types(context), module(checked) {
  for (const sema::Symbol *truth : sema::truthValues(module))
    types.nameTruthValue(truth->tag, sema::nameIn(module, *truth));
}

const Concrete *TypeLowering::read(const sema::Type *type, TypeEnvironment &environment) {
  checkLimits();
  type = sema::resolved(type);
  if (type->isVariable()) {
    for (const TypeEnvironment *scope = &environment; scope; scope = scope->outer)
      if (const Concrete *known = scope->known.lookup(type))
        return known;
    return read(module.library.defaultFor(*type));
  }
  if (type->is(sema::TypeKind::Error))
    throw FollowUpError();
  if (type->data && type->data->hasError)
    refuse("unsupported", {},
           "the declaration of " + quote(type->data->name) + " could not be read");
  TypeEnvironment &memory = type->isGround ? ground : environment;
  if (const Concrete *known = memory.known.lookup(type))
    return known;
  Concretes arguments;
  for (const sema::Type *argument : type->arguments)
    arguments.push_back(read(argument, environment));
  return memory.known[type] = type->is(sema::TypeKind::Apply)
                                  ? concretes.apply(arguments[0], arguments[1])
                                  : concretes.make(sema::headOf(*type), arguments);
}

const core::Type *TypeLowering::lower(const Concrete *type) {
  if (type->variable)
    return types.variable(*type->variable);
  if (const core::Type *known = lowered.lookup(type))
    return known;
  const core::Type *made = lowerCompound(*type);
  return lowered[type] = made;
}

const core::Type *TypeLowering::lowerCompound(const Concrete &type) {
  checkLimits();
  if (!type.isSaturated())
    refuse("type", {},
           "a value here has the type " + quote(sema::nameOf(type.head)) +
               ", which lacks an argument");
  const sema::TypeSymbol *data = type.head.first;
  switch (data ? data->builtin : BuiltinType::None) {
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
  if (data) {
    Copy copy = copyFor(data->parameters, type.arguments, 0);
    return types.data(declare(*data, copy), copy.arguments);
  }
  CoreTypes arguments;
  for (const Concrete *argument : type.arguments)
    arguments.push_back(lower(argument));
  return type.head == sema::functionHead ? types.function(arguments[0], arguments[1])
                                         : types.tuple(arguments);
}

static bool isOwnType(const sema::TypeSymbol &symbol, const sema::Field &field) {
  return sema::resolved(field.type)->data == &symbol;
}

/// As in `data Stream a = Cons a (Stream a)`, which in Haskell is meant as codata.
static bool hasOnlyEndlessValues(const sema::TypeSymbol &symbol) {
  return !symbol.isNewtype && !symbol.constructors.empty() &&
         llvm::all_of(symbol.constructors, [&](const sema::Symbol *constructor) {
           return llvm::any_of(constructor->fields, [&](const sema::Field &field) {
             return isOwnType(symbol, field) && !field.isStrict;
           });
         });
}

const core::DataDecl *TypeLowering::declare(const sema::TypeSymbol &symbol, const Copy &copy) {
  if (const core::DataDecl *known = declared.lookup({&symbol, copy.key}))
    return known;
  core::DataDecl *decl = types.declare(symbol.name.str(), copy.arguments.size());
  declared[{&symbol, copy.key}] = decl;
  decl->form =
      symbol.builtin == BuiltinType::List ? core::DataForm::List : core::DataForm::Ordinary;
  bool isEndless = module.dialect.isLazy && hasOnlyEndlessValues(symbol);
  decl->isCodata = symbol.isCodata || isEndless;
  decl->isAbstract = sema::Library::isAbstract(symbol);
  decl->isNewtype = symbol.isNewtype;
  TypeEnvironment parameters = environmentFor(symbol.parameters, copy, nullptr);
  try {
    for (const sema::Symbol *written : symbol.constructors) {
      core::Constructor constructor{sema::nameIn(module, *written)};
      for (const sema::Field &field : written->fields) {
        const core::Type *type = lower(read(field.type, parameters));
        bool isSuspended =
            field.isSuspended || (isEndless && isOwnType(symbol, field) && !field.isStrict);
        constructor.fields.push_back(isSuspended ? types.lazy(type) : type);
        if (!field.name.empty())
          constructor.fieldNames.push_back(field.name.str());
      }
      decl->constructors.push_back(std::move(constructor));
    }
  } catch (const InputError &error) {
    // Other types may already point at the unfinished one, so no part of the program can go on.
    throw Exhausted("the type " + quote(symbol.name) +
                    " cannot be read: " + error.diagnostic.message);
  }
  return decl;
}

Copy TypeLowering::copyFor(llvm::ArrayRef<sema::Type *> variables,
                           llvm::ArrayRef<const Concrete *> arguments, unsigned firstParameter) {
  Concretes key, passed;
  for (auto [variable, given] : llvm::zip(variables, arguments)) {
    const Concrete *argument = given;
    if (variable->link)
      continue;
    auto isStructural = [&](const sema::Class *wanted) {
      return Instances::isComparison(wanted) && instances.isStructural(*wanted, argument);
    };
    bool isTooTall = argument->height > tallestKey;
    if (argument->isSaturated() && (isTooTall || llvm::all_of(variable->classes, isStructural))) {
      key.push_back(
          concretes.variable(firstParameter + passed.size(),
                             {.isStructural = llvm::any_of(variable->classes, isStructural)}));
      passed.push_back(argument);
    } else if (isTooTall) {
      refuse("unsupported", {},
             quote(sema::nameOf(argument->head)) + " is needed at ever larger types");
    } else {
      key.push_back(concretes.renumber(argument, firstParameter, passed));
    }
  }
  Copy copy{concretes.tuple(key), {}};
  for (const Concrete *argument : passed)
    copy.arguments.push_back(lower(argument));
  return copy;
}

TypeEnvironment TypeLowering::environmentFor(llvm::ArrayRef<sema::Type *> variables,
                                             const Copy &copy, const TypeEnvironment *outer) {
  TypeEnvironment environment{outer, outer ? outer->parameterCount : 0};
  environment.parameterCount += copy.arguments.size();
  const Concrete *const *next = copy.key->arguments.begin();
  for (const sema::Type *variable : variables)
    if (!variable->link)
      environment.known[variable] = *next++;
  return environment;
}

CoreTypes TypeLowering::firstVariables(unsigned count) {
  CoreTypes variables;
  for (unsigned i = 0; i < count; ++i)
    variables.push_back(types.variable(i));
  return variables;
}

} // namespace termcheck::lower
