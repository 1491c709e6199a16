#include "TypeReader.h"

#include "Prelude.h"
#include "Scope.h"
#include "Spelling.h"
#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringSwitch.h"

namespace termcheck::sema {
namespace {

using syntax::TypeExpr;
using syntax::TypeExprKind;

class TypeReader {
public:
  TypeReader(Module &scope, bool variablesAreImplicit)
      : module(scope), build(scope.arena), mayAddVariables(variablesAreImplicit) {}

  /// Synonyms can make a short text stand for a huge type, which the walk here refuses.
  Type *readWhole(const TypeExpr &written) {
    Type *type = read(written);
    forEachPart(type, [](const Type *part) { return !part->isGround; });
    return type;
  }

  Type *read(const TypeExpr &type) {
    checkLimits();
    llvm::SmallVector<Type *, 4> arguments;
    for (const TypeExpr *argument : type.arguments)
      arguments.push_back(read(*argument));
    switch (type.kind) {
    case TypeExprKind::Variable:
      return readVariable(type.name);
    case TypeExprKind::Named:
      return readNamed(type, arguments);
    case TypeExprKind::Function:
      return build.function(arguments[0], arguments[1]);
    case TypeExprKind::List:
      return build.data(module.prelude.list, arguments);
    case TypeExprKind::Tuple:
      break;
    }
    return build.tuple(arguments);
  }

  void readConstraint(const TypeExpr &assertion) {
    if (assertion.kind != TypeExprKind::Named || assertion.arguments.size() != 1 ||
        assertion.arguments[0]->kind != TypeExprKind::Variable)
      refuse("type", assertion.range, "a constraint is a class and a type variable, as in 'Eq a'");
    auto constraint = llvm::StringSwitch<std::optional<Constraint>>(assertion.name.unqualified())
                          .Case("Show", Constraint::None)
                          .Case("Eq", Constraint::Eq)
                          .Case("Ord", Constraint::Ord)
                          .Cases("Num", "Integral", Constraint::Num)
                          .Default(std::nullopt);
    if (!constraint)
      refuse(
          "unsupported", assertion.name.range,
          "the class " + quote(assertion.name.text) +
              " is not part of the language; there are 'Eq', 'Ord', 'Num', 'Integral' and 'Show'");
    const syntax::Name &name = assertion.arguments[0]->name;
    Type *variable = variables.lookup(name.text);
    if (!variable)
      refuse("type", name.range,
             quote(name.text) + " has a constraint but does not occur in the type");
    variable->constraint = std::max(variable->constraint, *constraint);
  }

  llvm::SmallMapVector<llvm::StringRef, Type *, 4> variables;

private:
  Type *readVariable(const syntax::Name &name) {
    Type *&variable = variables[name.text];
    if (!variable && !mayAddVariables) {
      std::vector<llvm::StringRef> candidates = module.prelude.typeNames();
      llvm::append_range(candidates, llvm::make_first_range(variables));
      refuse("name", name.range,
             "the type variable " + quote(name.text) + " is not a parameter of this type" +
                 suggestion(name.text, candidates));
    }
    if (!variable)
      variable = build.parameter(name.text);
    return variable;
  }

  Type *readNamed(const TypeExpr &type, llvm::ArrayRef<Type *> arguments) {
    const TypeSymbol *symbol = findType(module, type.name);
    if (!symbol)
      refuseUnknownType(module, type.name);
    if (arguments.size() != symbol->parameters.size())
      refuse("type", type.range,
             "the type " + quote(type.name.text) + " takes " +
                 counted(symbol->parameters.size(), "argument") + ", but has " +
                 std::to_string(arguments.size()) + " here");
    if (!symbol->expansion)
      return build.data(symbol, arguments);
    return build.instantiate({symbol->parameters, symbol->expansion}, arguments);
  }

  Module &module;
  TypeBuilder build;
  bool mayAddVariables;
};

} // namespace

Type *readType(Module &module, const TypeExpr &type, llvm::ArrayRef<Type *> parameters) {
  TypeReader reader(module, /*variablesAreImplicit=*/false);
  for (Type *parameter : parameters)
    reader.variables[parameter->name] = parameter;
  return reader.readWhole(type);
}

Scheme readSignature(Module &module, const syntax::QualifiedType &signature) {
  TypeReader reader(module, /*variablesAreImplicit=*/true);
  Type *type = reader.readWhole(*signature.type);
  for (const TypeExpr *assertion : signature.context)
    reader.readConstraint(*assertion);
  llvm::SmallVector<Type *, 4> variables(llvm::make_second_range(reader.variables));
  return {module.arena.copy(variables), type};
}

} // namespace termcheck::sema
