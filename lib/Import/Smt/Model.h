// Builds the term that models one operator of a theory, in the notation of arithmetic.
//
// A model must be sound in two directions. For a proof of termination, the real result must be
// among those that the model allows. For a proof of divergence, whatever the model computes without
// meeting an Unknown must be what the theory computes. So a model is exact where it can
// be, and says Unknown where it cannot.
#pragma once

#include "Term.h"

namespace termcheck::importer::smt {

/// An integer or a truth value in a model. It makes no calls, so it may be used twice or not at
/// all. Operations on literals are folded, which is how a model learns that an operand is constant.
class Code {
public:
  Code(Terms &store, Term *made) : term(made), terms(&store) {}

  Term *term;

  /// Null unless this is an integer literal.
  const BigInt *literal() const { return term->kind == TermKind::Integer ? &term->value : nullptr; }
  Code apply(core::Primitive op, Code right) const;
  Code apply(core::Primitive op, const BigInt &right) const { return apply(op, lift(right)); }
  /// `if this then … else …`
  Code choose(const auto &then, const auto &otherwise) const {
    return branch(lift(then), lift(otherwise));
  }

  Code operator+(const auto &right) const { return apply(core::Primitive::Add, right); }
  Code operator-(const auto &right) const { return apply(core::Primitive::Subtract, right); }
  Code operator*(const auto &right) const { return apply(core::Primitive::Multiply, right); }
  /// These two round down.
  Code operator/(const auto &right) const { return apply(core::Primitive::Div, right); }
  Code operator%(const auto &right) const { return apply(core::Primitive::Mod, right); }
  Code operator<(const auto &right) const { return apply(core::Primitive::Less, right); }
  Code operator<=(const auto &right) const { return apply(core::Primitive::LessEqual, right); }
  Code operator>(const auto &right) const { return lift(right) < *this; }
  Code operator>=(const auto &right) const { return lift(right) <= *this; }
  Code equals(const auto &right) const { return apply(core::Primitive::Equal, right); }
  Code operator-() const { return lift(0) - *this; }
  Code operator!() const { return branch(truth(false), truth(true)); }
  Code operator&&(Code right) const { return branch(right, truth(false)); }
  Code operator||(Code right) const { return branch(truth(true), right); }

private:
  static Code lift(Code code) { return code; }
  Code lift(const BigInt &value) const { return {*terms, terms->integer(value)}; }
  Code truth(bool value) const { return {*terms, terms->boolean(value)}; }
  Code branch(Code then, Code otherwise) const;

  Terms *terms;
};

class Model {
public:
  Model(Terms &store, Sorts &known, SourceRange written)
      : sorts(known), terms(store), range(written) {}

  Sorts &sorts;

  Code number(BigInt value) { return {terms, terms.integer(std::move(value))}; }
  Code truth(bool value) { return {terms, terms.boolean(value)}; }
  /// Evaluates `term` once, ahead of the result. Every operand must pass through here.
  Code keep(Term *term);
  Code keep(Code code) { return keep(code.term); }
  /// Each use of the result is a new value, unless it is kept.
  Code unknown(Sort sort, llvm::ArrayRef<Term *> operands = {});
  Code unknownTruth() { return unknown(sorts.types.boolean()); }
  /// An unknown integer from `least` to `greatest`, where least ≤ greatest.
  Code between(Code least, Code greatest);

  /// A field of a kept value whose sort has one constructor. A Nat is read as an Int.
  Code field(Code record, unsigned index);
  Code hasTag(Code value, unsigned tag);
  /// An Int that is given for a Nat field must not be negative.
  Code construct(Sort sort, unsigned tag, llvm::ArrayRef<Code> fields);

  /// The term that evaluates all that was kept, and then `result`.
  Term *finish(Code result);

private:
  Term *retype(Term *number, Sort sort);

  Terms &terms;
  SourceRange range;
  std::vector<std::pair<Variable *, Term *>> kept;
};

} // namespace termcheck::importer::smt
