#include "termcheck/Abstraction/Feature.h"

namespace termcheck::abstraction {

using namespace core;

Linear Linear::operator-() const {
  Linear negated{terms, -constant};
  for (Term &term : negated.terms)
    term.factor = -term.factor;
  return negated;
}

Linear Linear::operator+(const Linear &other) const {
  Linear sum = *this + other.constant;
  for (const Term &term : other.terms) {
    auto same = llvm::find_if(sum.terms, [&](Term &own) { return own.feature == term.feature; });
    if (same == sum.terms.end())
      sum.terms.push_back(term);
    else if ((same->factor += term.factor) == 0)
      sum.terms.erase(same);
  }
  return sum;
}

Clause postconditionClause() {
  Feature isTrue{{Root::Postcondition}, {NormKind::Is, nullptr, trueTag}};
  return {{Linear{{{isTrue, 1}}, -1}}};
}

static void require(bool condition, const char *problem) {
  if (!condition)
    throw Malformed(problem);
}

const Type *typeAt(const Type *type, llvm::ArrayRef<Selector> path, TypeContext &types) {
  for (Selector selector : path) {
    require(type->decl && selector.tag < type->decl->constructors.size() &&
                selector.field < types.fields(type, selector.tag).size(),
            "a path names no field");
    type = types.fields(type, selector.tag)[selector.field];
  }
  return type;
}

const Type *typeAt(const Function &function, const Place &place, TypeContext &types) {
  const Type *root = nullptr;
  if (place.root == Root::Parameter && place.parameter < function.arity)
    root = function.locals[place.parameter].type;
  else if (place.root == Root::Result)
    root = function.resultType;
  else if (place.root == Root::Depth)
    root = types.natural();
  else if (place.root == Root::Measure && function.hints.measure)
    root = function.hints.measure.function->resultType;
  else if (place.root == Root::Postcondition && function.hints.postcondition)
    root = types.boolean();
  require(root != nullptr, "a feature names a parameter or a hint that is not there");
  return typeAt(root, place.path, types);
}

void checkFeature(const Feature &feature, llvm::function_ref<const Type *(const Place &)> typeOf,
                  TypeShapes &shapes) {
  const Type *type = typeOf(feature.place);
  if (feature.aggregate != Aggregate::None) {
    const auto &link = shapes.of(type).link;
    require(link && !feature.element.empty() && feature.element[0].tag == link->tag &&
                feature.element[0].field != link->rest,
            "an aggregate is not over the elements of a list");
    type = typeAt(type, feature.element, shapes.types);
  }
  if (hasKey(feature.aggregate)) {
    const Type *key = typeOf(feature.key);
    if (feature.aggregate == Aggregate::Difference) {
      std::optional<Selector> element = elementOf(key, shapes);
      key = element ? typeAt(key, *element, shapes.types) : nullptr;
    }
    return require(key == type && shapes.hasEquality(type),
                   "values are counted that cannot be compared");
  }
  const Norm &norm = feature.norm;
  require(norm.kind != NormKind::Value || type->isNumber(), "data is read as a number");
  require(norm.kind != NormKind::Is || (type->decl && norm.index < type->decl->constructors.size()),
          "a test names no constructor");
}

std::optional<Selector> elementOf(const Type *list, TypeShapes &shapes) {
  const auto &link = shapes.of(list).link;
  if (!link || shapes.types.fields(list, link->tag).size() != 2)
    return std::nullopt;
  return Selector{link->tag, 1 - link->rest};
}

bool isBlind(const Norm &norm, const Type *type, TypeShapes &shapes) {
  switch (norm.kind) {
  case NormKind::Size:
    return !type->decl && !type->is(TypeKind::Nat) && !type->is(TypeKind::Variable);
  case NormKind::Numbers:
    return !shapes.of(type).mayHold(shapes.types.natural()) &&
           !shapes.of(type).mayHold(shapes.types.integer());
  case NormKind::Height:
    return !type->decl;
  default:
    return !type->decl || !shapes.of(type).mayHold(norm.type);
  }
}

unsigned weightOf(const Norm &norm, const Type *type, unsigned tag, TypeContext &types) {
  switch (norm.kind) {
  case NormKind::Size:
    return 1;
  case NormKind::Count:
    return type == norm.type && !type->decl->constructors[tag].fields.empty();
  case NormKind::CountTag:
    return type == norm.type && tag == norm.index;
  case NormKind::Height:
    return llvm::is_contained(types.fields(type, tag), type);
  default:
    return 0;
  }
}

} // namespace termcheck::abstraction
