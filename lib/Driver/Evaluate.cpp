#include "Load.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/LazyEvaluator.h"
#include "termcheck/Core/ValuePrinter.h"

namespace termcheck {

using namespace core;

namespace {

/// How many suspensions deep codata is shown, how many are opened in all, and how much text.
constexpr unsigned shownDepth = 10, maxOpened = 2000;
constexpr size_t longestText = size_t{64} << 20;

template <typename AnyEvaluator>
std::string describeAbort(Program &program, const AnyEvaluator &evaluator) {
  const Expr &where = *evaluator.abortedAt();
  std::string text = where.kind == ExprKind::Primitive ? "division by zero" : "no pattern matches";
  if (evaluator.result())
    text = "error " + ValuePrinter(program).value(evaluator.result(), where.operands[0]->type);
  if (Position at = where.range.start(); where.range)
    text += " at " + where.range.file->path().str() + ":" + std::to_string(at.line) + ":" +
            std::to_string(at.column);
  return text;
}

/// Of a run that has not returned.
template <typename AnyEvaluator>
void describeEnd(Program &program, const AnyEvaluator &evaluator, Outcome outcome, uint64_t fuel,
                 EvaluationResult &result) {
  bool isError = outcome == Outcome::Aborted || outcome == Outcome::Undecided;
  result.outcome =
      isError ? EvaluationResult::Outcome::RuntimeError : EvaluationResult::Outcome::OutOfFuel;
  if (outcome == Outcome::Aborted)
    result.text = describeAbort(program, evaluator);
  else if (outcome == Outcome::Undecided)
    result.text = "it needs a value that termcheck does not compute, such as a Double";
  else if (outcome == Outcome::Repeats)
    result.text = "a value is needed to compute itself";
  else
    result.text = evaluator.fuelLeft() == 0 ? "out of fuel after " + std::to_string(fuel) + " calls"
                                            : "out of fuel: the stack or a number grew too large";
}

void evaluate(Program &program, const Function &expression, uint64_t fuel,
              EvaluationResult &result) {
  ValuePrinter printer(program);
  printer.longest = longestText;
  result.outcome = EvaluationResult::Outcome::Value;
  if (program.isLazy) {
    LazyEvaluator evaluator(fuel);
    if (Outcome outcome = evaluator.call(expression, {}); outcome != Outcome::Returned)
      return describeEnd(program, evaluator, outcome, fuel, result);
    result.text = printer.value(evaluator.result(), expression.resultType);
    return;
  }
  Evaluator evaluator(fuel, {});
  Outcome outcome = evaluator.call(expression, {});
  unsigned opened = 0;
  printer.open = [&](const Value &suspension, unsigned depth) -> Value {
    if (outcome != Outcome::Returned || depth == shownDepth || ++opened > maxOpened)
      return nullptr;
    outcome = evaluator.force(suspension);
    return outcome == Outcome::Returned ? evaluator.result() : nullptr;
  };
  if (outcome == Outcome::Returned)
    result.text = printer.value(Value(evaluator.result()), expression.resultType);
  if (outcome != Outcome::Returned)
    describeEnd(program, evaluator, outcome, fuel, result);
}

} // namespace

EvaluationResult evaluateExpression(const std::string &path, const std::string &expression,
                                    uint64_t fuel, const Options &options) {
  EvaluationResult result{.text = {}, .file = {path}};
  if (std::shared_ptr<const SourceFile> source = readSource(path, result.file))
    runGuarded(options, result.file, [&] {
      LoadedProgram loaded = load(source, options, result.file, nullptr, expression);
      if (loaded.program)
        evaluate(*loaded.program, *loaded.expression, fuel, result);
    });
  if (result.file.isBadInput || result.file.isInternalError)
    result.outcome = EvaluationResult::Outcome::BadInput;
  if (result.file.isUnfinished) {
    result.outcome = EvaluationResult::Outcome::TimedOut;
    result.text = TimedOut().what();
  }
  return result;
}

} // namespace termcheck
