// The part of the Checker for reals. Core has only integers, so a real x is placed on a grid with
// steps of 1/N: it is the integer floor(N x), and whether x lies exactly on that point or above it.
// How far above is opaque, and whatever depends on it is unknown.
//
// A measure is made of integers, so it can only fall by a whole step: that is the fixed gap that a
// descent in the reals needs. Halving a positive x ends at floor(N x) = 0 and "above", for ever.
#include "Reals.h"

#include "Checker.h"
#include "Model.h"

namespace termcheck::importer::smt {

using core::Primitive;

namespace {

struct Fraction {
  BigInt numerator, denominator;

  /// In lowest terms, with a positive denominator.
  Fraction reduced() const {
    BigInt common = numerator.gcd(denominator).abs() * denominator.sign();
    return {numerator.div(common), denominator.div(common)};
  }
};

/// Reads `2` or `2.50`.
Fraction readFraction(SourceRange range) {
  if (range.text().size() > maximumDigits)
    refuse("limit", range, describeLongNumber());
  auto [whole, decimals] = range.text().split('.');
  return Fraction{BigInt::parse((whole + decimals).str()).value(),
                  BigInt::parse("1" + std::string(decimals.size(), '0')).value()}
      .reduced();
}

void addDenominators(const SExpression &text, BigInt &multiple) {
  checkLimits();
  auto add = [&](const BigInt &factor) {
    constexpr int64_t largestDenominator = 1'000'000'000;
    if (BigInt joint = multiple * factor.div(multiple.gcd(factor));
        joint > 0 && joint <= largestDenominator)
      multiple = joint;
  };
  if (text.kind == SExpression::Kind::Decimal)
    add(readFraction(text.range).denominator);
  if (text.startsWith("/"))
    if (const SExpression &divisor = text.items.back();
        divisor.kind == SExpression::Kind::Decimal || divisor.kind == SExpression::Kind::Numeral)
      add(readFraction(divisor.range).numerator);
  for (const SExpression &item : text.items)
    addDenominators(item, multiple);
}

/// The real x with N x = steps + e, where e = 0 if `isExact`, and 0 < e < 1 if not.
struct Real {
  Code steps, isExact;
};

class RealModel : public Model {
public:
  using Model::Model;

  BigInt denominator() { return sorts.real()->decl->size; }

  Real read(Term *real) {
    Code whole = keep(real);
    return {field(whole, 0), hasTag(field(whole, 1), exactTag)};
  }

  Term *write(Real x) {
    Sort rest = sorts.real()->decl->constructors[0].fields[1];
    Code above = construct(rest, aboveTag, unknown(sorts.contents()));
    return finish(construct(sorts.real(), 0,
                            {x.steps, x.isExact.choose(construct(rest, exactTag, {}), above)}));
  }

  Real fromInteger(Code value) { return kept(value * denominator(), truth(true)); }

  /// -(s + e) = (-s - 1) + (1 - e)
  Real negate(Real x) { return kept(x.isExact.choose(-x.steps, -x.steps - 1), x.isExact); }

  /// If neither is exact, the two rests may add up to a step or more.
  Real add(Real x, Real y) {
    Code carry = (x.isExact || y.isExact).choose(0, between(number(0), number(1)));
    return kept(x.steps + y.steps + carry,
                x.isExact.choose(y.isExact, !y.isExact && unknownTruth()));
  }

  Real scale(Real x, const Fraction &factor) {
    auto [p, q] = factor.reduced();
    if (p == 0)
      return fromInteger(number(0));
    if (p < 0)
      return scale(negate(x), {-p, q});
    // p (s + e) = p s + p e, where 0 ≤ p e < p.
    if (p > 1)
      x = kept(x.steps * p + x.isExact.choose(0, between(number(0), number(p - 1))),
               x.isExact || unknownTruth());
    // (s + e) / q = s div q + (s mod q + e) / q, where the last part is below 1.
    return q == 1 ? x : kept(x.steps / q, x.isExact && (x.steps % q).equals(0));
  }

  /// Nothing for a product of two variables, or a quotient by a variable or by zero.
  std::optional<Real> combine(llvm::StringRef name, Real x, Real y) {
    if (name == "+" || name == "-")
      return add(x, name == "+" ? y : negate(y));
    if (name == "*" && constantSteps(x))
      std::swap(x, y);
    const BigInt *steps = constantSteps(y);
    if (!steps || (name == "/" && *steps == 0))
      return std::nullopt;
    return scale(x,
                 name == "*" ? Fraction{*steps, denominator()} : Fraction{denominator(), *steps});
  }

  /// The steps decide, unless they are equal. Then the rests do, which are opaque if both are
  /// there.
  Code compare(Primitive op, Real x, Real y) {
    Code open = !x.isExact && !y.isExact && unknownTruth();
    if (op == Primitive::Equal)
      return x.steps.equals(y.steps) && ((x.isExact && y.isExact) || open);
    Code byRests = op == Primitive::Less ? (x.isExact && !y.isExact) || open : x.isExact || open;
    return x.steps < y.steps || (x.steps.equals(y.steps) && byRests);
  }

private:
  static constexpr unsigned exactTag = 0, aboveTag = 1;

  Real kept(Code steps, Code isExact) { return {keep(steps), keep(isExact)}; }

  static const BigInt *constantSteps(Real x) {
    const Term *isExact = x.isExact.term;
    return isExact->kind == TermKind::Construct && isExact->tag == core::trueTag ? x.steps.literal()
                                                                                 : nullptr;
  }
};

} // namespace

unsigned chooseDenominator(const SourceFile &file) {
  BigInt multiple = 1;
  bool hasReals = file.text().contains("Real") || file.text().contains("to_real");
  // An error here is met again, and reported in its turn, when the script is read.
  if (Diagnostics ignored; hasReals)
    attempt(ignored, {&file, 0, 0}, [&] {
      forEachSExpression(file, [&](const SExpression &command) {
        if (!command.startsWith("assert"))
          addDenominators(command, multiple);
      });
    });
  return multiple.toInt64().value();
}

Term *Checker::realLiteral(SourceRange digits, bool isNegative) {
  RealModel model(terms, sorts, digits);
  auto [numerator, denominator] = readFraction(digits);
  BigInt scaled = (isNegative ? -numerator : numerator) * model.denominator();
  return model.write(
      {model.number(scaled.div(denominator)), model.truth(scaled.mod(denominator) == 0)});
}

Term *Checker::toReal(Term *integer) {
  RealModel model(terms, sorts, integer->range);
  return model.write(model.fromInteger(model.keep(integer)));
}

Term *Checker::compareReals(Primitive op, Term *left, Term *right, SourceRange range) {
  RealModel model(terms, sorts, range);
  Real x = model.read(left), y = model.read(right);
  return model.finish(model.compare(op, x, y));
}

Term *Checker::applyReal(Application &application) {
  llvm::StringRef name = application.name;
  llvm::ArrayRef<Term *> operands = application.arguments;
  bool isUnary = name == "to_real" || name == "to_int" || name == "is_int" || name == "abs";
  if (!isUnary && name != "+" && name != "-" && name != "*" && name != "/")
    return nullptr;
  if (isUnary)
    requireExactly(application, 1);
  requireAtLeast(application, name == "/" ? 2 : 1);
  // TIP divides values of a sort parameter.
  if (llvm::any_of(operands, [&](Term *each) {
        return sorts.resolve(each->sort)->is(core::TypeKind::Variable);
      }))
    return nullptr;

  RealModel model(terms, sorts, application.range);
  auto operand = [&](size_t i) { return model.read(expect(operands[i], sorts.real())); };
  Real x = operand(0);
  if (name == "to_int")
    return model.finish(x.steps / model.denominator());
  if (name == "is_int")
    return model.finish(x.isExact && (x.steps % model.denominator()).equals(0));
  if (name == "abs")
    x.steps = (x.steps < 0).choose(model.negate(x).steps, x.steps);
  if (name == "-" && operands.size() == 1)
    x = model.negate(x);
  for (size_t i = 1; i < operands.size(); ++i) {
    std::optional<Real> result = model.combine(name, x, operand(i));
    x = result ? *result : model.read(model.unknown(sorts.real()).term);
  }
  return model.write(x);
}

} // namespace termcheck::importer::smt
