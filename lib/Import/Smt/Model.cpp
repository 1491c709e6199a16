#include "Model.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

using core::Primitive;

/// Null if the result is not worked out here.
static Term *fold(Terms &terms, Primitive op, const BigInt &x, const BigInt &y) {
  // A chain of `let` can square a number again and again.
  constexpr size_t maxWords = 64;
  if (x.words() + y.words() > maxWords || (core::isDivision(op) && y == 0))
    return nullptr;
  switch (op) {
  case Primitive::Add:
    return terms.integer(x + y);
  case Primitive::Subtract:
    return terms.integer(x - y);
  case Primitive::Multiply:
    return terms.integer(x * y);
  case Primitive::Div:
    return terms.integer(x.div(y));
  case Primitive::Mod:
    return terms.integer(x.mod(y));
  case Primitive::Equal:
    return terms.boolean(x == y);
  case Primitive::Less:
    return terms.boolean(x < y);
  case Primitive::LessEqual:
    return terms.boolean(x <= y);
  default:
    return nullptr;
  }
}

Code Code::apply(Primitive op, Code right) const {
  Term *folded =
      literal() && right.literal() ? fold(*terms, op, *literal(), *right.literal()) : nullptr;
  return {*terms, folded ? folded : terms->primitive(op, term, right.term)};
}

Code Code::branch(Code then, Code otherwise) const {
  if (term->kind == TermKind::Construct)
    return term->tag == core::trueTag ? then : otherwise;
  return {*terms, terms->ifThenElse(term, then.term, otherwise.term)};
}

Code Model::keep(Term *term) {
  if (const Term *literal = literalOf(term))
    return {terms, terms.add(*literal)};
  Variable *variable = terms.addVariable("", term->sort);
  kept.emplace_back(variable, term);
  return {terms, terms.use(variable)};
}

Code Model::unknown(Sort sort, llvm::ArrayRef<Term *> operands) {
  return {terms, terms.unknown(sort, operands, range)};
}

Code Model::between(Code least, Code greatest) {
  Sort integer = sorts.types.integer();
  Variable *variable = terms.addVariable("", integer);
  Code value(terms, terms.use(variable));
  Code clamped = (value < least).choose(least, (value > greatest).choose(greatest, value));
  return {terms, terms.let(variable, unknown(integer).term, clamped.term)};
}

Term *Model::retype(Term *number, Sort sort) {
  Term *same = number->kind == TermKind::Integer
                   ? terms.integer(number->value)
                   : terms.primitive(Primitive::Add, number, terms.integer(0));
  same->sort = sort;
  return same;
}

Code Model::field(Code record, unsigned index) {
  Term *value = nullptr;
  if (record.term->kind == TermKind::Construct) {
    value = record.term->operands[index];
  } else {
    Variables fields;
    for (Sort sort : sorts.resolve(record.term->sort)->decl->constructors[0].fields)
      fields.push_back(terms.addVariable("", sort));
    value = terms.add({.kind = TermKind::Match,
                       .sort = fields[index]->sort,
                       .operands = {record.term, terms.use(fields[index])},
                       .patterns = {{0, fields}}});
  }
  return keep(value->sort->is(core::TypeKind::Nat) ? retype(value, sorts.types.integer()) : value);
}

Code Model::hasTag(Code value, unsigned tag) {
  if (value.term->kind == TermKind::Construct)
    return truth(value.term->tag == tag);
  return keep(terms.add({.kind = TermKind::Match,
                         .sort = sorts.types.boolean(),
                         .operands = {value.term, terms.boolean(true), terms.boolean(false)},
                         .patterns = {{tag, {}}}}));
}

Code Model::construct(Sort sort, unsigned tag, llvm::ArrayRef<Code> fields) {
  Term made = {.kind = TermKind::Construct, .sort = sort, .tag = tag};
  for (auto [field, wanted] : llvm::zip(fields, sort->decl->constructors[tag].fields))
    made.operands.push_back(wanted->is(core::TypeKind::Nat) ? retype(field.term, wanted)
                                                            : field.term);
  return {terms, terms.add(std::move(made))};
}

Term *Model::finish(Code result) {
  Term *term = result.term;
  for (auto [variable, value] : llvm::reverse(kept))
    term = terms.let(variable, value, term);
  return term;
}

} // namespace termcheck::importer::smt
