// Says in Coq what a proof says of a specialised function.
//
// The specialised function does not exist in Coq. Its calls are calls of the generic one, at its
// types and with its closures, and what a closure has captured becomes a variable: the instance of
// `filter` for `(< p)` is spoken of as `filter (fun x => x <? p) xs`, for all `p` and `xs`.
#pragma once

#include "Norms.h"
#include "Printer.h"

#include "termcheck/Abstraction/Subject.h"

namespace termcheck::coq {

/// The calls of one specialised function.
class Calls {
public:
  Calls(Context &shared, const abstraction::Subject &searched, Norms &known,
        const Function &instance);

  /// All the variables, types first, each in parentheses.
  const std::string &binders() const { return variables; }
  Text call(llvm::StringRef ending = "") { return printer.call(frame, ending, true); }
  /// Adds the variable for the result, which is an option if the function may raise an error.
  Text addResult();
  Text givesTrue() { return printer.isTrue(frame.function, call()); }
  /// A part of the function's body that reads only its parameters.
  Text term(const Expr &expr) { return printer.term(expr, frame, false); }
  /// `conclusion`, given the function's `requires`.
  Text givenRequirement(const Text &conclusion);
  /// The clauses, of a call that gives a value.
  Text holds(llvm::ArrayRef<abstraction::Clause> clauses);
  Text measure(const abstraction::Linear &linear);
  /// From now on the parameters of a feature are those of the hint's `descent` function.
  void readThroughRelation();

private:
  struct Value {
    Text text;
    const Type *type;
    bool isOption = false;
    bool isClosure = false;
    std::vector<Value> captured = {};
  };
  using WithValue = llvm::function_ref<Text(const Value &)>;

  Value bind(llvm::StringRef name, const Type *specialised, const Type *plain);
  Value hintValue(const core::Hint &hint, llvm::ArrayRef<Text> extra = {});
  Text select(const Value &whole, llvm::ArrayRef<abstraction::Selector> path, const Text &absent,
              WithValue present);
  Text locate(const abstraction::Place &place, const Text &absent, WithValue present);
  Text number(const abstraction::Norm &norm, const Value &value);
  Text aggregate(const abstraction::Feature &feature, const Value &list, const Text &absent,
                 llvm::function_ref<Text(const Text &)> present);
  Text read(const abstraction::Feature &feature, const Text &absent,
            llvm::function_ref<Text(const Text &)> present);
  Text isNotNegative(const abstraction::Linear &linear, size_t done, Texts values);

  Context &context;
  const abstraction::Subject &subject;
  Norms &norms;
  Printer printer;
  Printer::Frame frame;
  std::string variables;
  Variables typeVariables, ordered;
  std::vector<Value> parameters;
  Value result = {};
};

} // namespace termcheck::coq
