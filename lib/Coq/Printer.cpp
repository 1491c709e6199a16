// Frames, names, and the terms that have no effect.
#include "Printer.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

using core::DataForm;
using core::Primitive;
using core::TypeKind;

const Signature &Printer::signatureOf(const Function *function) const {
  auto found = context.signatures.find(function);
  if (found == context.signatures.end())
    throw Unexportable("it uses '" + function->name + "', which is left out");
  return found->second;
}

std::string Printer::newVariable(llvm::StringRef wanted, const Type *type) {
  if (wanted.empty() || wanted == "_")
    wanted = !type                          ? "r"
             : type->is(DataForm::List)     ? "xs"
             : type->is(TypeKind::Function) ? "f"
             : type->isNumber()             ? "n"
                                            : "x";
  std::string stem = identifierFor(wanted), name = stem;
  // A capital could be taken for a constructor, or a type that is yet to be named.
  if (llvm::toLower(stem[0]) != stem[0])
    name = stem = "_" + stem;
  for (unsigned i = 1; context.names.isGlobal(name) || llvm::is_contained(variablesInScope, name);
       ++i)
    name = stem + llvm::utostr(i);
  return variablesInScope.emplace_back(name);
}

Printer::Frame Printer::frameFor(const Function *function, Types typeArguments, Texts arguments) {
  arguments.resize(function->locals.size());
  return {function, std::move(typeArguments), std::move(arguments)};
}

Printer::Frame Printer::enter(const Function *function) {
  core::TypeContext &types = context.program.types;
  Frame frame = frameFor(function, {}, {});
  // No value has a type that the signature does not mention, so any type will do for it.
  for (unsigned i = 0; i < function->typeParameterCount; ++i)
    frame.typeArguments.push_back(signatureOf(function).variables.contains(i) ? types.variable(i)
                                                                              : types.tuple({}));
  for (bool isNamed : {true, false})
    for (unsigned i = 0; i < function->arity; ++i)
      if (const core::Local &local = function->locals[i]; local.name.empty() != isNamed)
        frame.locals[i] = {newVariable(local.name, local.type)};
  return frame;
}

std::string Printer::binders(const Frame &frame) {
  std::string text;
  for (unsigned i = 0; i < frame.function->arity; ++i)
    text += " (" + frame.locals[i].text + " : " +
            context.datatypes.print(typeOf(frame.function->locals[i].type, frame)).text + ")";
  return text;
}

Text Printer::resultType(const Frame &frame) {
  Text type = context.datatypes.print(typeOf(frame.function->resultType, frame));
  return context.uses.mayRaise(frame.function) ? applied("option", type) : type;
}

Text Printer::hint(const core::Hint &given, const Frame &frame, llvm::ArrayRef<Text> extra) {
  Texts arguments(frame.locals.begin(), frame.locals.begin() + frame.function->arity);
  llvm::append_range(arguments, extra);
  Printer plain(context);
  plain.variablesInScope = variablesInScope;
  return plain.body(frameFor(given.function, frame.typeArguments, std::move(arguments)));
}

Text Printer::isTrue(const Function *test, const Text &value) const {
  return infix(value, "=", {context.uses.mayRaise(test) ? "Some true" : "true"}, Comparison);
}

/// " (A := Z)"
std::string Printer::namedArgument(unsigned variable, const Type *type) {
  Text argument = context.datatypes.print(type);
  return " (" + context.names.typeVariable(variable) +
         " := " + (argument.level == Atom ? argument.text : argument.atom() + "%type") + ")";
}

Text Printer::call(const Frame &frame, llvm::StringRef ending, bool isExplicit) {
  const Function *function = frame.function;
  const Signature &signature = signatureOf(function);
  std::string head = context.names.of(function) + ending.str();
  Variables shown;
  for (const core::Local &parameter : function->parameters())
    addVariablesOf(parameter.type, shown);
  for (unsigned variable : signature.variables)
    if (isExplicit || !shown.contains(variable))
      head += namedArgument(variable, frame.typeArguments[variable]);
  return applied(head, llvm::ArrayRef(frame.locals).take_front(function->arity));
}

Types Printer::typeArgumentsOf(const Expr &expr, const Frame &frame) const {
  Types arguments;
  for (const Type *argument : expr.typeArguments)
    arguments.push_back(typeOf(argument, frame));
  return arguments;
}

Text Printer::closure(const Function *function, const Types &typeArguments, Texts arguments) {
  if (context.uses.mayRaise(function))
    throw Unexportable("it stores or returns a function that may raise an error");
  if (!context.uses.isInline(function)) {
    if (signatureOf(function).hasCondition())
      throw Unexportable("it stores or returns a function that is not total");
    Text head = call(frameFor(function, typeArguments, {}), "", true);
    return applied(llvm::StringRef(head.text).rtrim().str(), arguments);
  }
  Nested nested(*this);
  size_t given = arguments.size();
  Frame frame = frameFor(function, typeArguments, std::move(arguments));
  std::string parameters;
  for (size_t i = given; i < function->arity; ++i)
    parameters += " (" + bindLocal(frame, i) + " : " +
                  context.datatypes.print(typeOf(function->locals[i].type, frame)).text + ")";
  if (effectsOf(*function->body))
    throw Unexportable("it stores or returns a function that is not total");
  return quantified("fun", parameters, term(*function->body, frame, false));
}

/// The type parameters of a callee that Coq could not infer at this call.
Variables Printer::undeterminedVariables(const Expr &call, bool isTypeKnown) {
  const Function &callee = *call.callee;
  Variables determined;
  if (isTypeKnown)
    addVariablesOf(callee.resultType, determined);
  for (unsigned i = 0; i < callee.arity; ++i)
    if (i < call.operands.size() ? showsItsType(*call.operands[i]) : isTypeKnown)
      addVariablesOf(callee.locals[i].type, determined);
  Variables open = signatureOf(&callee).variables;
  std::erase_if(open, [&](unsigned variable) { return determined.contains(variable); });
  return open;
}

/// Whether Coq infers the type of `expr` from its text alone, even when it is printed for a place
/// whose type is known.
bool Printer::showsItsType(const Expr &expr) {
  if (auto known = selfTyped.find(&expr); known != selfTyped.end())
    return known->second;
  checkLimits();
  bool shows = true;
  if (expr.callee && !context.uses.isInline(expr.callee)) {
    shows = undeterminedVariables(expr, false).empty();
  } else if (expr.kind == ExprKind::Construct) {
    Variables shown;
    for (auto [operand, field] :
         llvm::zip(expr.operands, expr.type->decl->constructors[expr.index].fields))
      if (shown.size() < expr.type->arguments.size() && showsItsType(*operand))
        addVariablesOf(field, shown);
    shows = shown.size() == expr.type->arguments.size();
  } else if (expr.kind >= ExprKind::Let) {
    shows = expr.type->arguments.empty() && !expr.type->hasVariables;
  }
  return selfTyped[&expr] = shows;
}

/// Goes down the cells in a loop, so that a long list needs no deep recursion.
Text Printer::list(const Expr &expr, Frame &frame, bool isTypeKnown) {
  std::vector<const Expr *> elements;
  const Expr *rest = &expr;
  for (; rest->kind == ExprKind::Construct && rest->index == 1; rest = rest->operands[1])
    elements.push_back(rest->operands[0]);
  auto isPrintable = [](const Expr *element) {
    return element->kind == ExprKind::Integer && element->type->is(TypeKind::Char) &&
           *element->value >= ' ' && *element->value <= '~' && *element->value != '"';
  };
  std::string text;
  if (rest->kind == ExprKind::Construct && llvm::all_of(elements, isPrintable)) {
    for (const Expr *element : elements)
      text += char(element->value->toInt64().value_or(' '));
    return {"Termcheck.text \"" + text + "\"%string", Application};
  }
  bool isWhole = rest->kind == ExprKind::Construct;
  for (const Expr *element : elements)
    text += indent(term(*element, frame, isTypeKnown || !text.empty()).at(Cons - 1)) +
            (isWhole ? "; " : " :: ");
  if (isWhole)
    return {"[" + text.substr(0, text.size() - 2) + "]"};
  return {text + indent(term(*rest, frame).at(Cons)), Cons};
}

Text Printer::term(const Expr &expr, Frame &frame, bool isTypeKnown) {
  checkLimits();
  if (expr.kind == ExprKind::Local)
    return frame.locals[expr.index];
  if (expr.kind == ExprKind::Construct && expr.type->is(DataForm::List) && expr.index == 1)
    return list(expr, frame, isTypeKnown);
  if (expr.kind == ExprKind::Let || expr.kind == ExprKind::Case || expr.kind == ExprKind::Try) {
    Text text = emitControl(expr, frame, {});
    return isTypeKnown || showsItsType(expr)
               ? text
               : Text{"(" + text.at(Binder - 1) + " : " +
                      context.datatypes.print(typeOf(expr.type, frame)).text + ")"};
  }
  Texts operands;
  for (const Expr *operand : expr.operands)
    operands.push_back(term(
        *operand, frame,
        !(operands.empty() && (expr.kind == ExprKind::Primitive || expr.kind == ExprKind::Apply))));
  return combine(expr, frame, std::move(operands), isTypeKnown);
}

/// The operation of `expr` on operands that are already written.
Text Printer::combine(const Expr &expr, const Frame &frame, Texts operands, bool isTypeKnown) {
  const Type *type = typeOf(expr.type, frame);
  switch (expr.kind) {
  case ExprKind::Integer:
    return inScope(type->is(TypeKind::Nat),
                   {expr.value->str(), expr.value->sign() < 0 ? Addition + 1U : Atom});
  case ExprKind::Construct: {
    Text value = context.datatypes.construct(type, expr.index, operands);
    if (isTypeKnown || showsItsType(expr))
      return value;
    return {"(" + value.text + " : " + context.datatypes.print(type).text + ")"};
  }
  case ExprKind::Primitive:
    return primitive(expr, frame, std::move(operands));
  case ExprKind::Apply:
    return applied(operands[0].at(Application), operands[1]);
  case ExprKind::Closure:
  case ExprKind::Call:
    break;
  case ExprKind::Suspend:
  case ExprKind::Force:
    throw Unexportable("it uses codata");
  default:
    context.datatypes.print(type);
    throw Unexportable(
        "it needs what termcheck does not compute: a method at an unknown type, a Double, "
        "a Unicode class or an unspecified result");
  }
  const Function *callee = expr.callee;
  Types typeArguments = typeArgumentsOf(expr, frame);
  if (context.linked.contains(callee) && style != Style::Steps) {
    Frame origin = frameFor(context.firstOrder.origins.lookup(callee), typeArguments, operands);
    return term(*origin.function->body, origin, isTypeKnown);
  }
  if (expr.kind == ExprKind::Closure &&
      (context.uses.isInline(callee) || context.uses.mayRaise(callee) ||
       signatureOf(callee).hasCondition()))
    return closure(callee, typeArguments, std::move(operands));
  Variables open = undeterminedVariables(expr, isTypeKnown);
  std::string head = context.names.of(callee);
  for (unsigned variable : open)
    head += namedArgument(variable, typeArguments[variable]);
  for (unsigned variable : signatureOf(callee).ordered)
    context.datatypes.needOrder(typeArguments[variable]);
  return applied(head, operands);
}

Text Printer::primitive(const Expr &expr, const Frame &frame, Texts operands) {
  Primitive op = expr.primitive;
  const Type *left = typeOf(expr.operands[0]->type, frame),
             *right = typeOf(expr.operands[1]->type, frame);
  bool isComparison = op >= Primitive::Equal;
  if (!left->isNumber()) {
    context.datatypes.needOrder(left);
    return op == Primitive::Equal
               ? infix(operands[0], "==", operands[1], Comparison)
               : applied(op == Primitive::Less ? "Termcheck.less" : "Termcheck.at_most", operands);
  }
  bool givesNatural = typeOf(expr.type, frame)->is(TypeKind::Nat);
  bool isNatural =
      left->is(TypeKind::Nat) && right->is(TypeKind::Nat) && (isComparison || givesNatural);
  for (unsigned i : {0, 1})
    if (!isNatural && (i ? right : left)->is(TypeKind::Nat))
      operands[i] = applied("Z.of_N", operands[i]);
  if (isNatural && (op == Primitive::Quot || op == Primitive::Rem))
    op = op == Primitive::Quot ? Primitive::Div : Primitive::Mod;

  struct Spelling {
    llvm::StringRef symbol;
    Level level;
    llvm::StringRef checked = {};
  };
  static const Spelling spellings[] = {{"+", Addition},
                                       {"-", Addition},
                                       {"-", Addition},
                                       {"*", Product},
                                       {"/", Product, "div"},
                                       {"mod", Product, "modulo"},
                                       {"Z.quot", Application, "quot"},
                                       {"Z.rem", Application, "rem"},
                                       {"=?", Comparison},
                                       {"<?", Comparison},
                                       {"<=?", Comparison}};
  const Spelling &spelling = spellings[unsigned(op)];
  if (context.uses.raisesItself(expr)) {
    Text quotient =
        applied((isNatural ? "Termcheck.nat_" : "Termcheck.") + spelling.checked.str(), operands);
    return givesNatural && !isNatural ? applied("Datatypes.option_map Z.to_N", quotient) : quotient;
  }
  // A conversion is lowered as adding or subtracting zero.
  bool isConversion = op <= Primitive::Monus && expr.operands[1]->kind == ExprKind::Integer &&
                      expr.operands[1]->value->sign() == 0;
  Text value =
      isConversion ? operands[0]
      : spelling.level == Application
          ? applied(spelling.symbol.str(), operands)
          : inScope(isNatural, infix(operands[0], spelling.symbol, operands[1], spelling.level));
  if (givesNatural && !isNatural)
    return applied("Z.to_N", value);
  return op == Primitive::Monus && !isNatural ? applied("Z.max", {inScope(false, {"0"}), value})
                                              : value;
}

} // namespace termcheck::coq
