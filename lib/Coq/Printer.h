// Writes the body of a function in Coq.
//
// An expression with no effect is a plain term. What an effect is depends on the style; effects
// are sequenced in the source's order, each followed by the text for the rest. The styles of
// `n * f (n - 1)` are
//     Term      n * f (n - 1)
//     Steps     Call (f_call (n - 1)) (fun r => Return (n * r))
//     Equation  exists d, RESULT = n * f (n - 1) d                    (if f has a condition)
//     Rules     exists r, f_returns (n - 1) r /\ n * r = RESULT
#pragma once

#include "Context.h"

#include <functional>

namespace termcheck::coq {

enum class Style : uint8_t { Term, Steps, Equation, Rules };

class Printer {
public:
  /// A function's text, at some types and with texts for its locals.
  struct Frame {
    const Function *function;
    Types typeArguments;
    Texts locals;
    /// What a Fail stands for.
    const Text *fallback = nullptr;
  };

  /// In Steps and Rules, the calls of `calledCycle` are effects.
  explicit Printer(Context &shared, Style chosen = Style::Term,
                   llvm::ArrayRef<const Function *> calledCycle = {})
      : context(shared), style(chosen), cycle(calledCycle) {}

  /// The frame of a function that has a signature, with new variables for its parameters.
  Frame enter(const Function *function);
  /// " (x : Z) (y : N)", for such a frame.
  std::string binders(const Frame &frame);
  /// The result type, which is an option if the function may raise an error.
  Text resultType(const Frame &frame);
  /// In Equation and Rules, `result` is what the body is said to give.
  Text body(Frame frame, Text result = {});
  /// The value of a hint on the arguments of `frame`, and `extra` ones.
  Text hint(const core::Hint &given, const Frame &frame, llvm::ArrayRef<Text> extra = {});
  /// That a hint or a lemma gives True.
  Text isTrue(const Function *test, const Text &value) const;
  /// The function on the frame's arguments, with all its types written out or not.
  Text call(const Frame &frame, llvm::StringRef ending = "", bool isExplicit = false);
  /// `function` on only some of its arguments.
  Text closure(const Function *function, const Types &typeArguments, Texts arguments);
  /// A name that hides no other, and that is in scope from now on.
  std::string newVariable(llvm::StringRef wanted, const Type *type = nullptr);
  Text term(const Expr &expr, Frame &frame, bool isTypeKnown = true);

  bool hasLambdaSteps = false; ///< A closure in the text so far makes calls of the cycle.

private:
  /// What follows an expression. With no `rest`, the expression ends the body.
  struct Continuation {
    std::function<Text(const Text &)> rest = nullptr;
    /// How the body ends. A Term may be an option or not, whatever the style of the whole.
    Style style = Style::Term;
    bool isOption = false;
  };
  enum Effect : uint8_t { None = 0, Fails = 1, Raises = 2, Calls = 4 };
  /// Takes new variables out of scope again.
  struct Nested {
    explicit Nested(Printer &owner) : scope(owner.variablesInScope), size(scope.size()) {}
    ~Nested() { scope.resize(size); }
    Nested(const Nested &) = delete;
    Nested &operator=(const Nested &) = delete;
    std::vector<std::string> &scope;
    size_t size;
  };

  // Printer.cpp: terms.
  const Type *typeOf(const Type *type, const Frame &frame) const {
    return context.program.types.substitute(type, frame.typeArguments);
  }
  Types typeArgumentsOf(const Expr &expr, const Frame &frame) const;
  const Signature &signatureOf(const Function *function) const;
  bool showsItsType(const Expr &expr);
  std::string namedArgument(unsigned variable, const Type *type);
  Variables undeterminedVariables(const Expr &call, bool isTypeKnown);
  Text combine(const Expr &expr, const Frame &frame, Texts operands, bool isTypeKnown);
  Text list(const Expr &expr, Frame &frame, bool isTypeKnown);
  Text primitive(const Expr &expr, const Frame &frame, Texts operands);
  Frame frameFor(const Function *function, Types typeArguments, Texts arguments);

  // PrintSteps.cpp: control and effects.
  unsigned effectsOf(const Expr &expr);
  bool isStep(const Function *callee) const;
  Text emit(const Expr &expr, Frame &frame, const Continuation &next);
  Text emitControl(const Expr &expr, Frame &frame, const Continuation &next);
  Text emitCase(const Expr &expr, Frame &frame, const Text &scrutinee, const Continuation &next);
  Text emitTry(llvm::ArrayRef<const Expr *> operands, Frame &frame, const Continuation &next);
  Text emitOperands(const Expr &expr, Frame &frame, Texts done, const Continuation &next);
  Text emitCall(const Expr &expr, const Frame &frame, const Texts &operands,
                const Continuation &next);
  Text emitLambda(const Expr &expr, const Frame &frame, Texts operands, const Continuation &next);
  Text give(const Text &value, const Continuation &next);
  Text end(const Text &value, const Continuation &next);
  Text unwrap(const Text &option, const Continuation &next);
  std::string bindLocal(Frame &frame, unsigned local);

  Context &context;
  const Style style;
  llvm::ArrayRef<const Function *> cycle;
  Text outcome;
  std::vector<std::string> variablesInScope;
  llvm::DenseMap<const Expr *, unsigned> effects;
  llvm::DenseMap<const Expr *, bool> selfTyped;
  llvm::DenseMap<const Function *, llvm::DenseSet<unsigned>> readLocals;
};

} // namespace termcheck::coq
