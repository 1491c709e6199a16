#include "TypeReader.h"

#include "Scope.h"
#include "Spelling.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/MapVector.h"

namespace termcheck::sema {
namespace {

using syntax::TypeExpr;
using syntax::TypeExprKind;
/// How many arguments a type must still take where it stands, if that is known.
using Arity = std::optional<unsigned>;

constexpr size_t maximumTypeArguments = UINT16_MAX;

/// What is wanted of argument `index` of `symbol`, which is null for a built-in form.
Arity arityOfArgument(const TypeExpr &type, const TypeSymbol *symbol, size_t index) {
  if (type.kind == TypeExprKind::Variable || (symbol && symbol->isOpaque) ||
      (symbol && index >= symbol->parameters.size()))
    return std::nullopt;
  return symbol ? symbol->parameters[index]->missing : 0;
}

class TypeReader {
public:
  TypeReader(Module &scope, llvm::ArrayRef<Type *> outer, bool variablesAreImplicit)
      : module(scope), build(scope.arena), mayAddVariables(variablesAreImplicit) {
    for (Type *variable : outer)
      variables[variable->name] = variable;
    outerCount = variables.size();
  }

  /// Synonyms can make a short text stand for a huge type, which the walk here refuses.
  Type *readWhole(const TypeExpr &written, Arity wanted) {
    Type *type = read(written, wanted);
    forEachPart(type, [](const Type *part) { return !part->isGround; });
    return type;
  }

  Scheme readScheme(const TypeExpr &written, unsigned wanted, llvm::ArrayRef<TypeExpr *> context) {
    Type *type = readWhole(written, wanted);
    for (const TypeExpr *assertion : context)
      readConstraint(*assertion);
    llvm::SmallVector<Type *, 4> own(
        llvm::drop_begin(llvm::make_second_range(variables), outerCount));
    return {module.arena.copy(own), type};
  }

private:
  Type *read(const TypeExpr &type, Arity wanted) {
    checkLimits();
    const TypeSymbol *symbol = type.kind == TypeExprKind::Named
                                   ? readName(type.name, type.arguments.size() + wanted.value_or(0))
                                   : nullptr;
    llvm::SmallVector<Type *, 4> arguments;
    for (const TypeExpr *argument : type.arguments)
      arguments.push_back(read(*argument, arityOfArgument(type, symbol, arguments.size())));
    if (type.kind == TypeExprKind::Variable)
      return applyTo(readVariable(type, wanted), arguments);
    Head head = type.kind == TypeExprKind::Function ? functionHead
                : type.kind == TypeExprKind::List   ? Head{module.library.list, 0}
                : symbol                            ? Head{symbol, 0}
                                                    : Head{nullptr, type.components};
    size_t own = head.first             ? head.first->parameters.size()
                 : head == functionHead ? 2
                                        : head.second;
    const Type *expansion = symbol ? symbol->expansion : nullptr;
    size_t arity = own + (expansion ? expansion->missing : 0);
    bool isUnknown =
        expansion && (expansion->is(TypeKind::Error) || expansion->is(TypeKind::Apply));
    if ((expansion && arguments.size() < own) || arity > maximumTypeArguments + arguments.size() ||
        (!isUnknown &&
         (arguments.size() > arity || (wanted && arguments.size() + *wanted != arity))))
      refuse(
          "type", type.range,
          "the type " + quote(symbol ? type.name.text.str() : nameOf(head)) + " takes " +
              counted(arity, "argument") + ", but has " + std::to_string(arguments.size()) +
              " here" +
              (wanted.value_or(0) ? ", where it must still take " + std::to_string(*wanted) : ""));
    if (!expansion)
      return build.construct(head, arguments);
    llvm::ArrayRef<Type *> all = arguments;
    return applyTo(build.instantiate({symbol->parameters, symbol->expansion}, all.take_front(own)),
                   all.drop_front(own));
  }

  Type *applyTo(Type *type, llvm::ArrayRef<Type *> arguments) {
    for (Type *argument : arguments)
      type = build.apply(type, argument);
    return type;
  }

  const TypeSymbol *readName(const syntax::Name &name, size_t arity) {
    const TypeSymbol *symbol = findType(module, name);
    if (!symbol)
      try {
        refuseUnknownType(module, name);
      } catch (const InputError &error) {
        if (!module.dialect.skipsUnreadable || error.diagnostic.rule != "unsupported")
          throw;
        module.hasOpaqueTypes = true;
        return module.library.opaqueType(name.unqualified(), arity);
      }
    if (symbol->isClass)
      refuse("type", name.range, quote(name.text) + " is a class, and not a type");
    return symbol;
  }

  Type *readVariable(const TypeExpr &use, Arity wanted) {
    const syntax::Name &name = use.name;
    Type *&variable = variables[name.text];
    if (!variable && !mayAddVariables) {
      std::vector<llvm::StringRef> candidates = preludeNames(module, /*wantsTypes=*/true);
      llvm::append_range(candidates, llvm::make_first_range(variables));
      refuse("name", name.range,
             "the type variable " + quote(name.text) + " is not a parameter of this type" +
                 suggestion(name.text, candidates));
    }
    if (!variable)
      undecided.insert(variable = build.parameter(name.text));
    if (wanted)
      requireArity(*variable, use.arguments.size() + *wanted, use.range);
    return variable;
  }

  void requireArity(Type &variable, size_t arity, SourceRange range) {
    if (undecided.erase(&variable))
      variable.missing = arity;
    if (variable.missing != arity)
      refuse("type", range,
             "the type variable " + quote(variable.name) + " takes " + counted(arity, "argument") +
                 " here, and " + std::to_string(variable.missing) + " elsewhere");
  }

  void readConstraint(const TypeExpr &assertion) {
    if (assertion.name.unqualified() == "HasCallStack")
      return;
    const Class *wanted =
        assertion.kind == TypeExprKind::Named ? readClass(module, assertion.name) : nullptr;
    if (!wanted || assertion.arguments.size() != 1 ||
        assertion.arguments[0]->kind != TypeExprKind::Variable ||
        !assertion.arguments[0]->arguments.empty())
      refuse(module.dialect.skipsUnreadable ? "unsupported" : "type", assertion.range,
             "a constraint is a class and a type variable, as in 'Eq a'");
    const syntax::Name &name = assertion.arguments[0]->name;
    auto found = variables.find(name.text);
    if (found == variables.end())
      refuse(module.dialect.skipsUnreadable ? "unsupported" : "type", name.range,
             quote(name.text) + " has a constraint but does not occur in the type");
    requireArity(*found->second, wanted->parameters[0]->missing, name.range);
    if (static_cast<size_t>(found - variables.begin()) >= outerCount)
      build.constrain(*found->second, wanted);
    else if (!found->second->isIn(wanted))
      refuse("unsupported", assertion.range,
             "a constraint on " + quote(name.text) +
                 ", which is bound further out, is not supported");
  }

  Module &module;
  TypeBuilder build;
  bool mayAddVariables;
  llvm::SmallMapVector<llvm::StringRef, Type *, 4> variables;
  size_t outerCount = 0;
  llvm::SmallDenseSet<const Type *, 4> undecided; ///< The new variables whose arity is not known.
};

void inferAritiesAt(const Module &module, const TypeExpr &type, Arity wanted,
                    llvm::ArrayRef<Type *> parameters) {
  checkLimits();
  if (size_t arity = type.arguments.size() + wanted.value_or(0); arity > 0)
    for (Type *parameter : parameters)
      if (type.kind == TypeExprKind::Variable && parameter->name == type.name.text)
        parameter->missing = std::max<size_t>(parameter->missing, arity);
  const TypeSymbol *symbol =
      type.kind == TypeExprKind::Named ? findType(module, type.name) : nullptr;
  for (size_t i = 0; i < type.arguments.size(); ++i)
    inferAritiesAt(module, *type.arguments[i], arityOfArgument(type, symbol, i), parameters);
}

} // namespace

void inferArities(const Module &module, const TypeExpr &type, llvm::ArrayRef<Type *> parameters) {
  if (!parameters.empty())
    inferAritiesAt(module, type, 0, parameters);
}

const Class *readClass(const Module &module, const syntax::Name &name) {
  const Class *found = findType(module, name);
  if (!found)
    refuseUnknownType(module, name, "class");
  if (!found->isClass)
    refuse(found->expansion ? "unsupported" : "type", name.range,
           quote(name.text) + " is a type, and not a class");
  if (found->hasError)
    refuseUnreadable(module, name);
  return found;
}

Type *readType(Module &module, const TypeExpr &type, llvm::ArrayRef<Type *> parameters,
               bool mayLackArguments) {
  return TypeReader(module, parameters, /*variablesAreImplicit=*/false)
      .readWhole(type, mayLackArguments ? std::nullopt : Arity(0));
}

Scheme readSignature(Module &module, const syntax::QualifiedType &signature,
                     llvm::ArrayRef<Type *> outer) {
  return TypeReader(module, outer, /*variablesAreImplicit=*/true)
      .readScheme(*signature.type, 0, signature.context);
}

Scheme readInstanceHead(Module &module, const syntax::QualifiedType &head, const Class &ofClass) {
  for (const TypeExpr *assertion : head.context)
    for (const TypeExpr *argument : assertion->arguments)
      if (argument->kind != TypeExprKind::Variable || !argument->arguments.empty())
        refuse("unsupported", assertion->range,
               "the context of an instance may constrain only its type variables, so that looking "
               "for an instance always ends");
  return TypeReader(module, {}, /*variablesAreImplicit=*/true)
      .readScheme(*head.type->arguments[0], ofClass.parameters[0]->missing, head.context);
}

} // namespace termcheck::sema
