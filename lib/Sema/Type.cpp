#include "termcheck/Sema/Type.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/Limits.h"
#include "termcheck/Sema/Symbol.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::sema {

void throwTypeTooLarge() {
  throw Exhausted("a type here is larger than the limit of " + std::to_string(maximumTypeSize) +
                  " parts");
}

static bool implies(const Class *given, const Class *wanted) {
  return given == wanted || llvm::is_contained(given->superclasses, wanted);
}

bool Type::isIn(const Class *wanted) const {
  return llvm::any_of(classes, [&](const Class *own) { return implies(own, wanted); });
}

bool Type::isNumeric() const {
  return llvm::any_of(classes, [](const Class *own) { return own->isNumeric; });
}

std::string nameOf(Head head) {
  if (head.first)
    return head.first->name.str();
  return head == functionHead ? "->" : "(" + std::string(std::max(head.second, 1) - 1, ',') + ")";
}

void TypeBuilder::constrain(Type &variable, const Class *wanted) {
  if (variable.isIn(wanted))
    return;
  llvm::SmallVector<const Class *, 4> classes(llvm::make_filter_range(
      variable.classes, [&](const Class *own) { return !implies(wanted, own); }));
  classes.push_back(wanted);
  variable.classes = arena.copy(classes);
}

List<Type *> TypeBuilder::renew(llvm::ArrayRef<Type *> variables) {
  List<Type *> copies = arena.copy(variables);
  for (Type *&copy : copies)
    copy = arena.make(*copy);
  return copies;
}

Type *TypeBuilder::construct(Head head, llvm::ArrayRef<Type *> arguments) {
  auto [symbol, components] = head;
  size_t arity = symbol ? symbol->parameters.size() : head == functionHead ? 2 : components;
  if (arguments.size() > arity)
    return error();
  return compound({.kind = symbol                 ? TypeKind::Data
                           : head == functionHead ? TypeKind::Function
                                                  : TypeKind::Tuple,
                   .missing = static_cast<uint16_t>(arity - arguments.size()),
                   .data = symbol},
                  arguments);
}

Type *TypeBuilder::apply(Type *function, Type *argument) {
  function = normalize(function);
  if (function->is(TypeKind::Error))
    return function;
  if (function->isVariable() || function->is(TypeKind::Apply))
    return compound({TypeKind::Apply}, {function, argument});
  llvm::SmallVector<Type *, 4> arguments(function->arguments.begin(), function->arguments.end());
  arguments.push_back(argument);
  return construct(headOf(*function), arguments);
}

Type *TypeBuilder::normalize(Type *type) {
  const Type *head = type = resolved(type);
  while (head->is(TypeKind::Apply))
    head = resolved(head->arguments[0]);
  return head == type || head->isVariable() ? type : apply(type->arguments[0], type->arguments[1]);
}

Type *TypeBuilder::compound(Type type, llvm::ArrayRef<Type *> arguments) {
  type.arguments = arena.copy(arguments);
  type.isGround = llvm::all_of(arguments, [](const Type *part) { return part->isGround; });
  if (type.isGround) {
    type.size = 1;
    for (const Type *part : arguments)
      if ((type.size += part->size) > maximumTypeSize)
        throwTypeTooLarge();
  }
  return arena.make(type);
}

Type *TypeBuilder::function(llvm::ArrayRef<Type *> parameters, Type *result) {
  for (Type *parameter : llvm::reverse(parameters))
    result = construct(functionHead, {parameter, result});
  return result;
}

Type *TypeBuilder::instantiate(const Scheme &scheme, llvm::ArrayRef<Type *> arguments) {
  if (scheme.variables.empty() || scheme.type->isGround)
    return scheme.type;
  if (scheme.type == scheme.variables.front())
    return arguments.front();
  Substitution substitution;
  for (auto [variable, argument] : llvm::zip(scheme.variables, arguments))
    substitution[variable] = argument;
  return substitute(scheme.type, substitution);
}

Type *TypeBuilder::substitute(Type *type, Substitution &substitution) {
  type = resolved(type);
  if (type->isGround)
    return type;
  if (Type *known = substitution.lookup(type))
    return known;
  if (type->isVariable())
    return type;
  checkLimits();
  llvm::SmallVector<Type *, 4> parts;
  for (Type *part : type->arguments)
    parts.push_back(substitute(part, substitution));
  return substitution[type] = type->is(TypeKind::Apply) ? apply(parts[0], parts[1])
                                                        : construct(headOf(*type), parts);
}

void forEachPart(Type *type, llvm::function_ref<bool(Type *)> visit) {
  llvm::SmallVector<Type *, 16> pending{type};
  for (unsigned count = 0; !pending.empty(); ++count) {
    if (count == maximumTypeSize)
      throwTypeTooLarge();
    checkLimits();
    Type *part = resolved(pending.pop_back_val());
    if (visit(part))
      pending.append(part->arguments.rbegin(), part->arguments.rend());
  }
}

bool isSameType(const Type *left, const Type *right) {
  llvm::SmallVector<std::pair<const Type *, const Type *>, 8> pending{{left, right}};
  for (unsigned count = 0; !pending.empty(); ++count) {
    if (count == maximumTypeSize)
      throwTypeTooLarge();
    const Type *a = resolved(pending.back().first), *b = resolved(pending.back().second);
    pending.pop_back();
    if (a == b)
      continue;
    if (a->isVariable() || a->kind != b->kind || a->data != b->data || a->missing != b->missing ||
        a->arguments.size() != b->arguments.size())
      return false;
    for (auto [first, second] : llvm::zip(a->arguments, b->arguments))
      pending.emplace_back(first, second);
  }
  return true;
}

TypePrinter::TypePrinter(llvm::ArrayRef<Type *> types) {
  for (Type *type : types)
    forEachPart(type, [&](Type *part) {
      if (part->is(TypeKind::Parameter) && !part->name.empty() &&
          usedNames.insert(part->name).second)
        names[part] = part->name.str();
      return !part->isGround;
    });
}

const std::string &TypePrinter::nameOf(const Type *variable) {
  constexpr unsigned letters = 26;
  std::string &name = names[variable];
  while (name.empty()) {
    std::string candidate = variable->name.empty()
                                ? std::string(1, static_cast<char>('a' + nextName % letters))
                                : variable->name.str();
    if (nextName >= letters || !variable->name.empty())
      candidate += std::to_string(variable->name.empty() ? nextName / letters : nextName + 1);
    ++nextName;
    if (usedNames.insert(candidate).second)
      name = candidate;
  }
  return name;
}

void TypePrinter::print(const Type *type, Place place, std::string &out) {
  constexpr size_t longestPrintedType = 400;
  type = TypeBuilder(scratch).normalize(const_cast<Type *>(type));
  auto printArguments = [&](const char *open, const char *separator, const char *close, Place at) {
    out += open;
    for (size_t i = 0; i < type->arguments.size() && (i == 0 || out.size() <= longestPrintedType);
         ++i) {
      out += i ? separator : "";
      print(type->arguments[i], at, out);
    }
    out += close;
  };
  if (out.size() > longestPrintedType) {
    out += "…";
  } else if (type->isVariable()) {
    out += nameOf(type);
  } else if (!type->name.empty()) {
    out += type->name;
  } else if (type->is(TypeKind::Error)) {
    out += "_";
  } else if (type->is(TypeKind::Apply)) {
    out += place == Place::Argument ? "(" : "";
    print(type->arguments[0], Place::Free, out);
    out += " ";
    print(type->arguments[1], Place::Argument, out);
    out += place == Place::Argument ? ")" : "";
  } else if (type->is(TypeKind::Function) && !type->missing) {
    out += place == Place::Free ? "" : "(";
    print(type->arguments[0], Place::LeftOfArrow, out);
    out += " -> ";
    print(type->arguments[1], Place::Free, out);
    out += place == Place::Free ? "" : ")";
  } else if (type->is(TypeKind::Tuple) && !type->missing) {
    printArguments("(", ", ", ")", Place::Free);
  } else if (isBuiltin(type, BuiltinType::List) && !type->missing) {
    printArguments("[", "", "]", Place::Free);
  } else {
    bool bracket = place == Place::Argument && !type->arguments.empty();
    out += (bracket ? "(" : "") + (type->is(TypeKind::Function) ? "(->)"
                                   : type->data && type->data->builtin == BuiltinType::None
                                       ? prefixForm(type->data->name)
                                       : sema::nameOf(headOf(*type)));
    printArguments(type->arguments.empty() ? "" : " ", " ", bracket ? ")" : "", Place::Argument);
  }
}

std::string TypePrinter::print(const Type *type) {
  std::string text;
  print(type, Place::Free, text);
  return text;
}

std::string TypePrinter::print(const Class &wanted, const Type *type) {
  std::string text = wanted.name.str() + " ";
  print(type, Place::Argument, text);
  return text;
}

std::string TypePrinter::print(const Scheme &scheme) {
  std::string type = print(scheme.type), context;
  unsigned count = 0;
  for (const Type *variable : scheme.variables)
    for (const Class *own : variable->classes)
      context += (count++ ? ", " : "") + print(*own, variable);
  return count == 0 ? type : (count == 1 ? context : "(" + context + ")") + " => " + type;
}

} // namespace termcheck::sema
