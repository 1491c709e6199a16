// Checks the sorts of a function's body, and turns it into a Term. Checker.cpp has the binders and
// the functions of the script, Match.cpp has `match`, and Theories.cpp the built-in operators.
#pragma once

#include "Signature.h"
#include "Term.h"

namespace termcheck::importer::smt {

class Checker {
public:
  Checker(Signature &declared, Sorts &known, Terms &store, const SortParameters &inScope)
      : signature(declared), sorts(known), terms(store), sortParameters(inScope) {}

  /// Reads `((NAME SORT)…)`.
  Variables readSortedVariables(const SExpression &list);
  Term *checkBody(const Variables &parameters, const SExpression &body, Sort result);

private:
  /// An identifier with its arguments, of which there may be none.
  struct Application {
    llvm::StringRef name;
    SourceRange nameRange;
    SourceRange range;
    std::vector<Term *> arguments = {};
    llvm::ArrayRef<SExpression> indices = {}; ///< From `(_ extract 7 0)` or `(_ nil Int)`.
    Sort result = nullptr;                    ///< From `(as nil (List Int))`.
    bool isTester = false;                    ///< From `(_ is nil)`.
  };
  /// A case of a `match`. With no constructor, it binds the whole value to its one variable.
  struct Case {
    const Symbol *constructor;
    Variables variables;
    Term *body = nullptr;
  };

  Term *check(const SExpression &text);
  Term *checkForm(const SExpression &text);
  Term *checkUnder(const Variables &variables, const SExpression &body);
  Term *checkLet(const SExpression &text);
  Term *checkQuantifier(const SExpression &text);
  Term *checkLambda(const SExpression &text);
  Term *checkApplication(const SExpression &head, llvm::ArrayRef<SExpression> arguments,
                         SourceRange range);
  void readIdentifier(const SExpression &text, Application &application);

  Term *checkMatch(const SExpression &text);
  Case readPattern(const SExpression &pattern, Term *&scrutinee);
  const Symbol *findConstructor(llvm::StringRef name, Sort sort);
  Term *buildMatch(Term *scrutinee, llvm::ArrayRef<Case> cases, Sort result);

  Term *applyName(Application &application);
  bool fits(const Symbol &symbol, const Application &application, bool mayConvert);
  void widenNumerals(const Symbol &symbol, llvm::ArrayRef<Term *> arguments,
                     llvm::ArrayRef<Sort> sortArguments);
  std::vector<Sort> addHoles(unsigned count);
  Term *applySymbol(const Symbol &symbol, Application &application);
  Term *inspect(const Symbol &symbol, Term *value, llvm::ArrayRef<Sort> sortArguments);
  Term *applyValue(Term *function, llvm::ArrayRef<Term *> arguments, SourceRange range);

  /// Whether `term` can stand where `sort` is needed, though its own sort differs.
  bool converts(const Term *term, Sort sort);
  bool mayHoldArray(Sort sort);
  Term *expect(Term *term, Sort sort);
  /// Brings all of `alike` to one sort, and gives it.
  Sort join(llvm::MutableArrayRef<Term *> alike);
  [[noreturn]] void refuseSort(const Term *term, const std::string &expected);
  [[noreturn]] static void refuseCount(const Application &application, const std::string &takes);

  // Theories.cpp. Each of the first five gives null for a name that is not one of its own.
  Term *applyTheory(Application &application);
  Term *applyLogic(Application &application);
  Term *applyComparison(Application &application);
  Term *applyArithmetic(Application &application);
  Term *applyUnmodelled(Application &application);
  static void requireExactly(const Application &application, size_t count);
  static void requireAtLeast(const Application &application, size_t count);
  Sort joinNumbers(llvm::MutableArrayRef<Term *> numbers);
  Term *primitive(core::Primitive op, Term *left, Term *right, SourceRange range = {});
  Term *euclidean(core::Primitive op, Term *dividend, Term *divisor, SourceRange range);
  /// Evaluates each of `values` once, and then `build`, which may use each any number of times.
  Term *share(llvm::ArrayRef<Term *> values,
              llvm::function_ref<Term *(llvm::function_ref<Term *(size_t)> value)> build);

  Signature &signature;
  Sorts &sorts;
  Terms &terms;
  const SortParameters &sortParameters;
  llvm::StringMap<Variables> scope; ///< The innermost of each name is last.
};

} // namespace termcheck::importer::smt
