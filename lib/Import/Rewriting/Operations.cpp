#include "Operations.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::rewriting {
namespace {

using core::Expr;
using core::ExprKind;
using core::Primitive;

class OperationBuilder {
public:
  OperationBuilder(SourceRange written, core::Function &enclosing, core::Program &owner)
      : range(written), function(enclosing), program(owner) {}

  const Expr *build(Operator op, const Expr *first, const Expr *last) {
    const Expr *result = combine(op, first, last);
    for (auto [local, value] : llvm::reverse(bindings))
      result = program.let(local, value, result);
    return result;
  }

private:
  const Expr *combine(Operator op, const Expr *left, const Expr *right) {
    switch (op) {
    case Operator::Add:
      return arithmetic(Primitive::Add, left, right);
    case Operator::Subtract:
      return arithmetic(Primitive::Subtract, left, right);
    case Operator::Negate:
      return arithmetic(Primitive::Subtract, number(0), left);
    case Operator::Multiply:
      return arithmetic(Primitive::Multiply, left, right);
    case Operator::Bitwise:
      return program.make(ExprKind::Unknown, program.types.integer(), {left, right}, range);
    case Operator::Equal:
      return compare(Primitive::Equal, left, right);
    case Operator::NotEqual:
      return negation(compare(Primitive::Equal, left, right));
    case Operator::Less:
      return compare(Primitive::Less, left, right);
    case Operator::LessEqual:
      return compare(Primitive::LessEqual, left, right);
    case Operator::Greater:
      return compare(Primitive::Less, right, evaluated(left));
    case Operator::GreaterEqual:
      return compare(Primitive::LessEqual, right, evaluated(left));
    case Operator::Not:
      return negation(left);
    case Operator::And:
    case Operator::Or:
      left = evaluated(left);
      right = evaluated(right);
      return op == Operator::And ? both(left, right) : either(left, right);
    case Operator::Divide:
    case Operator::Remainder:
      left = evaluated(left);
      right = evaluated(right);
      return divide(op, left, right);
    }
    llvm_unreachable("every operator is handled");
  }

  /// Rounds toward zero, as AProVE does. No rule applies to a division by zero.
  const Expr *divide(Operator op, const Expr *dividend, const Expr *divisor) {
    auto stuck = [&] {
      return program.make(ExprKind::Stuck, program.types.integer(), number(0), range);
    };
    bool isLiteral = divisor->kind == ExprKind::Integer;
    if (isLiteral && *divisor->value == 0)
      return stuck();

    const Expr *result =
        arithmetic(op == Operator::Divide ? Primitive::Quot : Primitive::Rem, dividend, divisor);
    return isLiteral
               ? result
               : program.ifThenElse(compare(Primitive::Equal, divisor, number(0)), stuck(), result);
  }

  /// Evaluates `value` ahead of the result, so that it can be used any number of times.
  const Expr *evaluated(const Expr *value) {
    if (value->kind == ExprKind::Local || value->kind == ExprKind::Integer)
      return value;
    bindings.emplace_back(function.addLocal("", value->type), value);
    return program.local(function, bindings.back().first);
  }

  const Expr *number(int64_t value) { return program.integer(value, program.types.integer()); }
  const Expr *arithmetic(Primitive op, const Expr *left, const Expr *right) {
    return program.primitive(op, program.types.integer(), left, right, range);
  }
  const Expr *compare(Primitive op, const Expr *left, const Expr *right) {
    return program.primitive(op, program.types.boolean(), left, right, range);
  }
  const Expr *negation(const Expr *test) {
    return program.ifThenElse(test, program.boolean(false), program.boolean(true));
  }
  const Expr *both(const Expr *left, const Expr *right) {
    return program.ifThenElse(left, right, program.boolean(false));
  }
  const Expr *either(const Expr *left, const Expr *right) {
    return program.ifThenElse(left, program.boolean(true), right);
  }

  SourceRange range;
  core::Function &function;
  core::Program &program;
  llvm::SmallVector<std::pair<unsigned, const Expr *>, 2> bindings;
};

} // namespace

const Expr *lowerOperation(Operator op, llvm::ArrayRef<const Expr *> operands, SourceRange range,
                           core::Function &function, core::Program &program) {
  return OperationBuilder(range, function, program).build(op, operands.front(), operands.back());
}

} // namespace termcheck::importer::rewriting
