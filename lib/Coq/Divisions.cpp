#include "Divisions.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::coq {

using core::Expr;
using core::ExprKind;
using core::Primitive;

namespace {

bool isDivision(const Expr &expr) {
  return expr.kind == ExprKind::Primitive && core::isDivision(expr.primitive);
}

bool isLikeBool(const core::Type &type) { return type.decl && type.decl->constructors.size() == 2; }

/// What an expression may give. Of two constructors, the first counts as false.
struct Outcome {
  bool mayBeFalse = true, mayBeTrue = true; ///< Both, for any other value.
  bool mayFail = false;

  static Outcome of(bool truth) { return {!truth, truth}; }
  static Outcome none() { return {false, false}; }
  void include(Outcome other) {
    mayBeFalse |= other.mayBeFalse;
    mayBeTrue |= other.mayBeTrue;
    mayFail |= other.mayFail;
  }
};

struct RunAtZero {
  unsigned divisor;
  Divisions &reached;

  bool isDivisor(const Expr &expr) const {
    return expr.kind == ExprKind::Local && expr.index == divisor;
  }

  std::optional<BigInt> numberOf(const Expr &expr) const {
    if (expr.kind == ExprKind::Integer)
      return *expr.value;
    return isDivisor(expr) ? std::optional(BigInt(0)) : std::nullopt;
  }

  Outcome compare(const Expr &expr) const {
    std::optional<BigInt> left = numberOf(*expr.operands[0]), right = numberOf(*expr.operands[1]);
    if (!left || !right || expr.primitive < Primitive::Equal)
      return {};
    return Outcome::of(expr.primitive == Primitive::Equal  ? *left == *right
                       : expr.primitive == Primitive::Less ? *left < *right
                                                           : *left <= *right);
  }

  Outcome match(const Expr &expr) {
    const Expr &subject = *expr.operands[0];
    // `Zero` and `False` have the tag 0, and `Suc` and `True` the tag 1.
    Outcome tags = isDivisor(subject) ? Outcome::of(false) : run(subject);
    bool isTwoWay = isDivisor(subject) || isLikeBool(*subject.type);
    Outcome outcome = Outcome::none();
    for (const core::Alternative &alternative : expr.alternatives)
      if (!isTwoWay || std::exchange(alternative.tag ? tags.mayBeTrue : tags.mayBeFalse, false))
        outcome.include(run(*alternative.body));
    if (expr.operands.size() > 1 && (!isTwoWay || tags.mayBeTrue || tags.mayBeFalse))
      outcome.include(run(*expr.operands[1]));
    return outcome;
  }

  Outcome run(const Expr &expr) {
    checkLimits();
    if (expr.kind == ExprKind::Case)
      return match(expr);
    if (expr.kind == ExprKind::Fail)
      return {false, false, true};
    Outcome outcome = Outcome::none();
    if (expr.kind == ExprKind::Try) {
      outcome.mayFail = true;
      for (const Expr *operand : expr.operands)
        if (std::exchange(outcome.mayFail, false))
          outcome.include(run(*operand));
      return outcome;
    }
    for (const Expr *operand : expr.operands)
      outcome = run(*operand);
    if (expr.kind == ExprKind::Let)
      return outcome;
    if (isDivision(expr) && isDivisor(*expr.operands[1]))
      reached.insert(&expr);
    if (expr.kind == ExprKind::Construct && isLikeBool(*expr.type))
      return Outcome::of(expr.index == 1);
    return expr.kind == ExprKind::Primitive ? compare(expr) : Outcome{.mayFail = outcome.mayFail};
  }
};

} // namespace

void addUnsafeDivisions(const core::Function &function, Divisions &unsafe) {
  llvm::DenseSet<unsigned> divisors;
  core::forEachExpr(function.body, [&](const Expr &expr) {
    if (!isDivision(expr))
      return;
    const Expr &divisor = *expr.operands[1];
    if (divisor.kind == ExprKind::Local)
      divisors.insert(divisor.index);
    else if (divisor.kind != ExprKind::Integer || divisor.value->sign() == 0)
      unsafe.insert(&expr);
  });
  for (unsigned divisor : divisors)
    RunAtZero{divisor, unsafe}.run(*function.body);
}

} // namespace termcheck::coq
