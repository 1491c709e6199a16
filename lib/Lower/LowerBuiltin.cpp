// Constructors and built-in functions, which Core has as expressions and not as functions.
#include "FunctionLowering.h"

#include "termcheck/Sema/Library.h"

namespace termcheck::lower {

using core::Primitive;
using sema::Builtin;

namespace {

Primitive subtractionAt(const core::Type *type) {
  return type->is(core::TypeKind::Int) ? Primitive::Subtract : Primitive::Monus;
}

bool isValue(const core::Expr *expr) {
  return expr->kind == core::ExprKind::Local || expr->kind == core::ExprKind::Integer;
}

} // namespace

FunctionLowering::Expr FunctionLowering::lowerOperation(const Callee &callee,
                                                        llvm::ArrayRef<Expr> operands, Type type,
                                                        SourceRange range, SourceRange name) {
  const sema::Symbol &symbol = *callee.symbol;
  if (operands.size() == symbol.arity)
    return symbol.kind == sema::SymbolKind::Constructor
               ? construct(symbol, operands, type, range)
               : applyBuiltin(callee.builtin, operands, type, range);

  core::Function &wrapper = addFunction(symbol.name, name, 0, symbol.arity);
  FunctionLowering inner(lowering, wrapper, environment);
  for (Expr operand : operands)
    inner.addParameters(operand->type);
  size_t missing = symbol.arity - operands.size();
  inner.addParameters(parametersOf(type, missing));
  wrapper.resultType = resultAfter(type, missing);
  Exprs parameters;
  for (unsigned index = 0; index < symbol.arity; ++index)
    parameters.push_back(inner.local(index));
  wrapper.body = inner.lowerOperation(callee, parameters, wrapper.resultType, name, name);
  return program.call(&wrapper, lowering.types.firstVariables(environment.parameterCount), operands,
                      type, range);
}

FunctionLowering::Expr FunctionLowering::construct(const sema::Symbol &constructor,
                                                   llvm::ArrayRef<Expr> fields, Type type,
                                                   SourceRange range) {
  if (type->is(core::TypeKind::Nat))
    return fields.empty() ? program.integer(0, type)
                          : program.primitive(Primitive::Add, type, fields[0],
                                              program.integer(1, type), range);
  Exprs operands, strictFields;
  for (auto [wanted, value] : llvm::zip(program.types.fields(type, constructor.tag), fields))
    operands.push_back(wanted->is(core::TypeKind::Lazy)
                           ? program.make(core::ExprKind::Suspend, wanted, value, range)
                           : value);
  for (auto [field, value] : llvm::zip(constructor.fields, fields))
    if (field.isStrict && program.isLazy)
      strictFields.push_back(value);
  return withLocals(strictFields, [&](llvm::ArrayRef<unsigned> values) {
    const unsigned *next = values.begin();
    for (auto [field, operand] : llvm::zip(constructor.fields, operands))
      if (field.isStrict && program.isLazy)
        operand = local(*next++);
    Expr made = program.make({.kind = core::ExprKind::Construct,
                              .index = constructor.tag,
                              .type = type,
                              .range = range,
                              .operands = operands});
    for (unsigned value : llvm::reverse(values))
      made = program.seq(function, local(value), made);
    return made;
  });
}

/// In a lazy program every error is an Abort, so that specialisation can let the run go on.
FunctionLowering::Expr FunctionLowering::checkedArithmetic(Primitive primitive, Expr left,
                                                           Expr right, Type type,
                                                           SourceRange range) {
  bool mayFail = core::isDivision(primitive)
                     ? !right->value || *right->value == 0
                     : primitive == Primitive::Monus && type->is(core::TypeKind::Nat);
  if (!program.isLazy || !mayFail)
    return program.primitive(primitive, type, left, right, range);
  return withLocals({left, right}, [&](llvm::ArrayRef<unsigned> values) {
    Expr x = local(values[0]), y = local(values[1]);
    Type truth = program.types.boolean();
    Expr fails = core::isDivision(primitive)
                     ? program.primitive(Primitive::Equal, truth, y, program.integer(0, y->type))
                     : program.primitive(Primitive::Less, truth, x, y);
    llvm::StringRef why = core::isDivision(primitive) ? "divide by zero" : "arithmetic underflow";
    Exprs characters;
    for (char character : why)
      characters.push_back(program.integer(character, program.types.character()));
    Expr message = makeList(typeOf(lowering.module.library.string), characters);
    return program.ifThenElse(fails, program.make(core::ExprKind::Abort, type, message, range),
                              program.primitive(primitive, type, x, y, range));
  });
}

FunctionLowering::Expr FunctionLowering::applyBuiltin(Builtin builtin,
                                                      llvm::ArrayRef<Expr> operands, Type type,
                                                      SourceRange range) {
  auto apply = [&](Primitive primitive) {
    return checkedArithmetic(primitive, operands[0], operands[1], type, range);
  };
  auto applySwapped = [&](Primitive primitive) {
    if (isValue(operands[0]) || isValue(operands[1]))
      return program.primitive(primitive, type, operands[1], operands[0], range);
    return withLocal(operands[0], [&](unsigned left) {
      Expr swapped = program.primitive(primitive, type, operands[1], local(left), range);
      return program.isLazy ? program.seq(function, local(left), swapped) : swapped;
    });
  };
  switch (builtin) {
  case Builtin::Add:
    return apply(Primitive::Add);
  case Builtin::Subtract:
    return apply(subtractionAt(type));
  case Builtin::Multiply:
    return apply(Primitive::Multiply);
  case Builtin::Div:
    return apply(Primitive::Div);
  case Builtin::Mod:
    return apply(Primitive::Mod);
  case Builtin::Quot:
    return apply(Primitive::Quot);
  case Builtin::Rem:
    return apply(Primitive::Rem);
  case Builtin::Negate:
    return checkedArithmetic(subtractionAt(type), program.integer(0, type), operands[0], type,
                             range);
  case Builtin::Convert:
    if (operands[0]->type == type)
      return operands[0];
    return checkedArithmetic(type->is(core::TypeKind::Int) ? Primitive::Add : Primitive::Monus,
                             operands[0], program.integer(0, operands[0]->type), type, range);
  case Builtin::Equal:
    return apply(Primitive::Equal);
  case Builtin::NotEqual:
    return program.ifThenElse(apply(Primitive::Equal), program.boolean(false),
                              program.boolean(true));
  case Builtin::Less:
    return apply(Primitive::Less);
  case Builtin::LessEqual:
    return apply(Primitive::LessEqual);
  case Builtin::Greater:
    return applySwapped(Primitive::Less);
  case Builtin::GreaterEqual:
    return applySwapped(Primitive::LessEqual);
  case Builtin::And:
  case Builtin::Or:
  case Builtin::Implies:
    // Written prefix, a connective evaluates both of its arguments like any function.
    return withLocals(operands, [&](llvm::ArrayRef<unsigned> values) {
      return connect(builtin, local(values[0]), local(values[1]));
    });
  case Builtin::Otherwise:
    return program.boolean(true);
  case Builtin::Seq:
    return program.seq(function, operands[0], operands[1]);
  case Builtin::Unknown:
    return program.make(core::ExprKind::Unknown, type, operands, range);
  case Builtin::None:
  case Builtin::Unmodelled:
  case Builtin::Error:
    break;
  }
  return program.make(core::ExprKind::Abort, type, operands, range);
}

FunctionLowering::Expr FunctionLowering::connect(Builtin connective, Expr left, Expr right) {
  if (connective == Builtin::Or)
    return program.ifThenElse(left, program.boolean(true), right);
  return program.ifThenElse(left, right, program.boolean(connective == Builtin::Implies));
}

} // namespace termcheck::lower
