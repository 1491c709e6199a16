#include "TermTable.h"

#include "termcheck/Kernel/Kernel.h"

namespace termcheck {

using namespace core;

json::Value TermWriter::write(const Type *type) {
  keys.addInnerTypes();
  json::Object object{{"kind", llvm::StringRef(typeNames[static_cast<size_t>(type->kind)])}};
  if (type->decl)
    object["name"] = keys.types.lookup(type);
  else if (type->is(TypeKind::Variable))
    object["number"] = type->index;
  else if (!type->isNumber())
    object["arguments"] = json::Array(
        llvm::map_range(type->arguments, [&](const Type *each) { return write(each); }));
  return object;
}

unsigned TermWriter::add(const Term *term) {
  if (auto known = positions.find(term); known != positions.end())
    return known->second;
  checkLimits();
  json::Object object{{"kind", llvm::StringRef(termNames[static_cast<size_t>(term->kind)])}};
  if (!term->operands.empty())
    object["of"] =
        json::Array(llvm::map_range(term->operands, [&](const Term *each) { return add(each); }));
  if (term->is(TermKind::Variable) || term->is(TermKind::Construct) ||
      term->is(TermKind::Suspension))
    object["type"] = write(term->type);
  if (term->is(TermKind::Construct) || term->is(TermKind::Is) || term->is(TermKind::Field))
    object["constructor"] = keys.constructorsOf(
        term->is(TermKind::Construct) ? term->type : term->operands[0]->type)[term->index];
  if (term->is(TermKind::Variable) || term->is(TermKind::Field))
    object["number"] = term->is(TermKind::Field) ? term->field : term->index;
  if (term->is(TermKind::Integer))
    object["value"] = term->value.str();
  if (term->is(TermKind::Primitive))
    object["operator"] = llvm::StringRef(primitiveNames[term->index]);
  if (term->function)
    object["function"] = keys.functions.lookup(term->function);
  if (term->weight) {
    object["part"] = write(term->part);
    object["weight"] = add(term->weight);
    object["parts"] = term->isShallow ? "outermost" : "all";
  }
  list.push_back(std::move(object));
  return positions[term] = list.size() - 1;
}

json::Array TermWriter::finish() {
  positions.clear();
  return std::exchange(list, {});
}

const Type *TermReader::type(const Node &node) {
  TypeContext &context = terms.types;
  auto kind = node["kind"].oneOf<TypeKind>(typeNames);
  if (kind <= TypeKind::Char)
    return kind == TypeKind::Int   ? context.integer()
           : kind == TypeKind::Nat ? context.natural()
                                   : context.character();
  if (kind == TypeKind::Variable)
    return context.variable(node["number"].count());
  if (kind == TypeKind::Data) {
    keys.addInnerTypes();
    if (types.empty())
      for (const auto &[known, key] : keys.types)
        types[key] = known;
    if (const Type *known = types.lookup(node["name"].string()))
      return known;
    throw kernel::Rejected("the program has no type '" + node["name"].string().str() + "'");
  }
  std::vector<Node> arguments = node["arguments"].items();
  node.expect(arguments.size() == (kind == TypeKind::Lazy ? 1 : 2), "the arguments of a type");
  const Type *first = type(arguments[0]);
  return kind == TypeKind::Lazy ? context.lazy(first) : context.function(first, type(arguments[1]));
}

unsigned TermReader::constructor(const Type *type, const Node &name) {
  llvm::ArrayRef<std::string> names =
      type ? keys.constructorsOf(type) : llvm::ArrayRef<std::string>();
  const std::string *found = llvm::find(names, name.string());
  if (found == names.end())
    throw kernel::Rejected("the program has no such constructor as '" + name.string().str() + "'");
  return found - names.begin();
}

void TermReader::start(const Node &proof) {
  list.clear();
  for (const Node &node : proof.has("terms") ? proof["terms"].items() : std::vector<Node>()) {
    Term made{node["kind"].oneOf<TermKind>(termNames),
              node.has("of") ? termList(node["of"]) : TermList()};
    if (made.is(TermKind::Variable) || made.is(TermKind::Construct) ||
        made.is(TermKind::Suspension))
      made.type = type(node["type"]);
    if (made.is(TermKind::Construct) || made.is(TermKind::Is) || made.is(TermKind::Field))
      made.index =
          constructor(made.type || made.operands.empty() ? made.type : made.operands[0]->type,
                      node["constructor"]);
    if (made.is(TermKind::Variable) || made.is(TermKind::Field))
      (made.is(TermKind::Field) ? made.field : made.index) = node["number"].count();
    if (made.is(TermKind::Integer)) {
      made.type = terms.types.integer();
      made.value = node["value"].integer();
    }
    if (made.is(TermKind::Primitive))
      made.index = node["operator"].oneOf<unsigned>(primitiveNames);
    if (made.kind >= TermKind::Call && made.kind <= TermKind::Closure)
      made.function = function(node["function"]);
    if (made.isFold()) {
      made.part = type(node["part"]);
      made.weight = term(node["weight"]);
      made.isShallow = node["parts"].string() == "outermost";
    }
    list.push_back(terms.make(std::move(made)));
  }
}

const Term *TermReader::term(const Node &position) const {
  position.expect(position.count() < list.size(), "the position of an earlier term");
  return list[position.count()];
}

TermList TermReader::termList(const Node &positions) const {
  TermList found;
  for (const Node &position : positions.items())
    found.push_back(term(position));
  return found;
}

} // namespace termcheck
