#include "termcheck/Core/Type.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/Hashing.h"

namespace termcheck::core {

TypeContext::TypeContext() {
  intType = intern(TypeKind::Int, 0, nullptr, {});
  natType = intern(TypeKind::Nat, 0, nullptr, {});
  charType = intern(TypeKind::Char, 0, nullptr, {});
  DataDecl *truth = declare("Bool", 0);
  truth->constructors = {{"False"}, {"True"}};
  boolType = data(truth);
}

const Type *TypeContext::intern(TypeKind kind, unsigned index, const DataDecl *decl,
                                llvm::ArrayRef<const Type *> arguments) {
  size_t hash = llvm::hash_combine(kind, index, decl, arguments);
  std::lock_guard lock(mutex);
  for (auto [entry, end] = byHash.equal_range(hash); entry != end; ++entry) {
    const Type *known = entry->second;
    if (known->kind == kind && known->index == index && known->decl == decl &&
        arguments.equals(known->arguments))
      return known;
  }
  Type &type = types.emplace_back(Type{kind, index, decl, {arguments.begin(), arguments.end()}});
  type.id = types.size() - 1;
  type.hasVariables = kind == TypeKind::Variable;
  for (const Type *argument : arguments) {
    type.height = std::max(type.height, argument->height + 1);
    type.hasVariables |= argument->hasVariables;
  }
  byHash.emplace(hash, &type);
  return &type;
}

void TypeContext::nameTruthValue(unsigned tag, std::string name) {
  decls.front().constructors[tag].name = std::move(name);
}

DataDecl *TypeContext::declare(std::string name, unsigned parameterCount) {
  std::lock_guard lock(mutex);
  return &decls.emplace_back(DataDecl{std::move(name), parameterCount});
}

const Type *TypeContext::tuple(llvm::ArrayRef<const Type *> components) {
  std::lock_guard lock(mutex);
  const DataDecl *&known = tuples[components.size()];
  if (!known) {
    std::string name = "(" + std::string(std::max<size_t>(components.size(), 1) - 1, ',') + ")";
    DataDecl *decl = declare(name, components.size());
    decl->form = DataForm::Tuple;
    decl->constructors.push_back({name});
    for (unsigned i = 0; i < components.size(); ++i)
      decl->constructors[0].fields.push_back(variable(i));
    known = decl;
  }
  return data(known, components);
}

const Type *TypeContext::substitute(const Type *type, llvm::ArrayRef<const Type *> arguments) {
  Substituted done;
  return substitute(type, arguments, done);
}

const Type *TypeContext::substitute(const Type *type, llvm::ArrayRef<const Type *> arguments,
                                    Substituted &done) {
  if (!type->hasVariables || arguments.empty())
    return type;
  if (type->is(TypeKind::Variable))
    return type->index < arguments.size() ? arguments[type->index] : type;
  if (const Type *known = done.lookup(type))
    return known;
  checkLimits();
  llvm::SmallVector<const Type *, 4> parts;
  for (const Type *part : type->arguments)
    parts.push_back(substitute(part, arguments, done));
  return done[type] = rebuild(type, parts);
}

llvm::ArrayRef<const Type *> TypeContext::fields(const Type *type, unsigned tag) {
  const std::vector<const Type *> &declared = type->decl->constructors[tag].fields;
  if (type->arguments.empty() || declared.empty())
    return declared;
  std::lock_guard lock(mutex);
  std::vector<const Type *> &known = instantiatedFields[{type, tag}];
  if (known.empty()) {
    std::vector<const Type *> made;
    made.reserve(declared.size());
    for (const Type *field : declared)
      made.push_back(substitute(field, type->arguments));
    known = std::move(made);
  }
  return known;
}

namespace {

enum class Place { Free, LeftOfArrow, Argument };
constexpr size_t longestPrintedType = 400;

void print(const Type *type, Place place, std::string &out) {
  if (out.size() > longestPrintedType) {
    out += "…";
    return;
  }
  auto printArguments = [&](const char *open, const char *separator, const char *close, Place at) {
    out += open;
    for (size_t i = 0; i < type->arguments.size(); ++i) {
      out += i ? separator : "";
      print(type->arguments[i], at, out);
    }
    out += close;
  };
  switch (type->kind) {
  case TypeKind::Int:
    out += "Int";
    return;
  case TypeKind::Nat:
    out += "Nat";
    return;
  case TypeKind::Char:
    out += "Char";
    return;
  case TypeKind::Variable:
    out += type->index < 26 ? std::string(1, static_cast<char>('a' + type->index))
                            : "t" + std::to_string(type->index);
    return;
  case TypeKind::Lazy:
    return printArguments("~", "", "", Place::Argument);
  case TypeKind::Function:
    out += place == Place::Free ? "" : "(";
    print(type->arguments[0], Place::LeftOfArrow, out);
    out += " -> ";
    print(type->arguments[1], Place::Free, out);
    out += place == Place::Free ? "" : ")";
    return;
  case TypeKind::Data:
    if (type->is(DataForm::Tuple))
      return printArguments("(", ", ", ")", Place::Free);
    if (type->is(DataForm::List))
      return printArguments("[", "", "]", Place::Free);
    bool bracket = place == Place::Argument && !type->arguments.empty();
    out += (bracket ? "(" : "") + type->decl->name;
    return printArguments(type->arguments.empty() ? "" : " ", " ", bracket ? ")" : "",
                          Place::Argument);
  }
}

} // namespace

std::string toString(const Type *type) {
  std::string text;
  print(type, Place::Free, text);
  return text;
}

} // namespace termcheck::core
