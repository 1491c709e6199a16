#include "Datatypes.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

using core::DataDecl;
using core::DataForm;
using core::TypeKind;

namespace {

/// A type can double in size at each level.
constexpr unsigned tallestType = 24;

void addDeclsOf(const Type *type, llvm::SetVector<const DataDecl *> &decls) {
  checkLimits();
  if (type->decl)
    decls.insert(type->decl);
  for (const Type *argument : type->arguments)
    addDeclsOf(argument, decls);
}

/// The declarations that the fields of `start` lead to.
llvm::SetVector<const DataDecl *> declsInside(const DataDecl *start) {
  llvm::SetVector<const DataDecl *> reached;
  for (size_t i = 0; i <= reached.size(); ++i)
    for (const core::Constructor &constructor : (i ? reached[i - 1] : start)->constructors)
      for (const Type *field : constructor.fields)
        addDeclsOf(field, reached);
  return reached;
}

Variables parametersOf(const DataDecl *decl) {
  Variables all;
  for (unsigned i = 0; i < decl->parameterCount; ++i)
    all.insert(i);
  return all;
}

} // namespace

void addVariablesOf(const Type *type, Variables &variables) {
  if (type->height > tallestType)
    throw Unexportable("one of its types is too large");
  if (type->is(TypeKind::Variable))
    variables.insert(type->index);
  for (const Type *argument : type->arguments)
    addVariablesOf(argument, variables);
}

bool Datatypes::isBuiltIn(const Type *type) const {
  return type == types.boolean() || type->is(DataForm::Tuple) || type->is(DataForm::List);
}

Text Datatypes::print(const Type *type) {
  if (type->height > tallestType)
    throw Unexportable("one of its types is too large");
  if (type->isNumber())
    return {type->is(TypeKind::Nat) ? "N" : "Z"};
  if (type->is(TypeKind::Variable))
    return {names.typeVariable(type->index)};
  if (type->is(TypeKind::Lazy) || type->isCodata())
    throw Unexportable("it uses codata");
  Texts arguments;
  for (const Type *argument : type->arguments)
    arguments.push_back(print(argument));
  if (type->is(TypeKind::Function))
    return {arguments[0].at(Disjunction) + " -> " + arguments[1].text, Disjunction + 1};
  if (type->is(DataForm::Tuple) && !arguments.empty()) {
    Text product{arguments[0].at(Product - 1), arguments.size() > 1 ? Product : arguments[0].level};
    for (const Text &component : llvm::drop_begin(arguments))
      product = infix(product, "*", component, Product);
    return product;
  }
  if (isBuiltIn(type))
    return applied(type->is(DataForm::List)  ? "list"
                   : type == types.boolean() ? "bool"
                                             : "unit",
                   arguments);
  declare(type->decl);
  return applied(names.of(type->decl).front(), arguments);
}

Text Datatypes::construct(const Type *type, unsigned tag, llvm::ArrayRef<Text> fields) {
  if (type == types.boolean())
    return {tag ? "true" : "false"};
  if (type->is(DataForm::List))
    return tag ? Text{fields[0].at(Cons - 1) + " :: " + fields[1].at(Cons), Cons} : Text{"[]"};
  if (type->is(DataForm::Tuple)) {
    std::string components;
    for (const Text &field : fields)
      components += (components.empty() ? "(" : ", ") + indent(field.at(Binder - 1));
    return {fields.empty() ? "tt" : components + ")"};
  }
  print(type);
  return applied(names.of(type->decl)[1 + tag], fields);
}

std::string Datatypes::binders(const Variables &variables, const Variables &withOrder,
                               llvm::StringRef brackets) {
  std::string text;
  for (unsigned variable : variables)
    text += (text.empty() ? std::string(" ") + brackets[0] : " ") + names.typeVariable(variable);
  if (!text.empty())
    text += std::string(" : Type") + brackets[1];
  for (unsigned variable : withOrder)
    text += std::string(" ") + brackets[0] + names.typeVariable(variable) +
            "_order : Termcheck.Ord " + names.typeVariable(variable) + brackets[1];
  return text;
}

Datatypes::Decls Datatypes::familyOf(const DataDecl *decl) const {
  Decls family{decl};
  for (const DataDecl *other : declsInside(decl))
    if (other != decl && declsInside(other).count(decl))
      family.push_back(other);
  return family;
}

const Type *Datatypes::generalType(const DataDecl *decl) {
  Types variables;
  for (unsigned i : parametersOf(decl))
    variables.push_back(types.variable(i));
  return types.data(decl, variables);
}

void Datatypes::declare(const DataDecl *decl) {
  if (declared.contains(decl))
    return;
  Decls family = familyOf(decl);
  for (const DataDecl *member : family) {
    if (member->form != DataForm::Ordinary)
      throw Unexportable("it uses a sort of SMT-LIB");
    if (!member->isStrictlyPositive)
      throw Unexportable("the type '" + member->name + "' is not strictly positive");
    if (refusals.contains("type " + names.of(member).front()))
      throw Unexportable("Coq does not accept the type '" + member->name + "'");
  }
  declared.insert(family.begin(), family.end());
  std::string text, implicits;
  try {
    for (const DataDecl *member : family) {
      const std::vector<std::string> &spelt = names.of(member);
      text += (text.empty() ? "Inductive " : "\nwith ") + spelt.front() +
              binders(parametersOf(member), {}, "()") + " : Type :=";
      for (unsigned tag = 0; tag < member->constructors.size(); ++tag) {
        text += "\n| " + spelt[1 + tag];
        for (const Type *field : member->constructors[tag].fields)
          text += " (_ : " + print(field).text + ")";
        std::string parameters;
        for (unsigned i : parametersOf(member))
          parameters += (i ? " " : "") + names.typeVariable(i);
        if (!parameters.empty())
          implicits += "\nArguments " + spelt[1 + tag] + " {" + parameters + "}.";
      }
    }
  } catch (const Unexportable &) {
    for (const DataDecl *member : family)
      declared.erase(member);
    throw;
  }
  document.definitions.push_back({"type " + names.of(decl).front(), text + "." + implicits});
}

/// Spelt out, so that Coq sees the recursion through other types.
Text Datatypes::orderOf(const Type *type, const Decls &family) {
  if (type->is(TypeKind::Variable))
    return {names.typeVariable(type->index) + "_order"};
  if (type->is(TypeKind::Function))
    throw Unexportable("it compares functions");
  if (llvm::is_contained(family, type->decl)) {
    if (type != generalType(type->decl))
      throw Unexportable("it compares values of a nested datatype");
    return {names.of(type->decl).front() + "_order"};
  }
  Texts arguments;
  for (const Type *argument : type->arguments)
    arguments.push_back(orderOf(argument, family));
  if (type->is(DataForm::Tuple) && !arguments.empty()) {
    Text order = arguments[0];
    for (const Text &next : llvm::drop_begin(arguments))
      order = applied("Termcheck.pair_order", {order, next});
    return order;
  }
  if (type->isNumber() || isBuiltIn(type))
    return applied("Termcheck." + (type->is(DataForm::List) ? "list" : print(type).text) + "_order",
                   arguments);
  needOrder(generalType(type->decl));
  return applied(names.of(type->decl).front() + "_order", arguments);
}

Text Datatypes::compareByCases(const DataDecl *decl, const Decls &family) {
  const Type *type = generalType(decl);
  std::vector<std::pair<std::string, Text>> arms;
  for (unsigned tag = 0; tag < decl->constructors.size(); ++tag) {
    const std::vector<const Type *> &fields = decl->constructors[tag].fields;
    Texts lefts, rights, blanks(fields.size(), Text{"_"});
    for (size_t i = 0; i < fields.size(); ++i) {
      lefts.push_back({"left" + llvm::utostr(i) + "'"});
      rights.push_back({"right" + llvm::utostr(i) + "'"});
    }
    Text result{"Eq"};
    for (size_t i = fields.size(); i-- > 0;) {
      Text field = applied(orderOf(fields[i], family).text, {lefts[i], rights[i]});
      result = i + 1 == fields.size() ? field : applied("Termcheck.then_by", {field, result});
    }
    arms.emplace_back(construct(type, tag, lefts).text + ", " + construct(type, tag, rights).text,
                      result);
    if (tag + 1 < decl->constructors.size()) {
      arms.emplace_back(construct(type, tag, blanks).text + ", _", Text{"Lt"});
      arms.emplace_back("_, " + construct(type, tag, blanks).text, Text{"Gt"});
    }
  }
  return matched({arms.empty() ? "left'" : "left', right'"}, arms);
}

void Datatypes::needOrder(const Type *type) {
  if (type->is(TypeKind::Function))
    throw Unexportable("it compares functions");
  for (const Type *argument : type->arguments)
    needOrder(argument);
  if (!type->decl || isBuiltIn(type) || ordered.contains(type->decl))
    return;
  print(type);
  Decls family = familyOf(type->decl);
  std::string cases;
  for (const DataDecl *member : family) {
    if (refusals.contains("order " + names.of(member).front()))
      throw Unexportable("Coq does not accept the comparison of '" + member->name + "'");
    cases += hang((cases.empty() ? "fix " : "\nwith ") + names.of(member).front() +
                      "_order (left' right' : " + print(generalType(member)).text +
                      ") {struct left'} : comparison :=",
                  compareByCases(member, family).text);
  }
  ordered.insert(family.begin(), family.end());
  for (const DataDecl *member : family) {
    std::string name = names.of(member).front() + "_order";
    Variables parameters = parametersOf(member);
    std::string head = "#[global] Instance " + name + binders(parameters, {}, "{}") +
                       binders({}, parameters, "()") + " : Termcheck.Ord " +
                       print(generalType(member)).atom() + " :=";
    document.definitions.push_back(
        {"order " + names.of(member).front(),
         hang(head, cases + (family.size() > 1 ? "\nfor " + name : "")) + "."});
  }
}

} // namespace termcheck::coq
