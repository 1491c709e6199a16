// Checks the sorts of a function's body, and turns it into a Term. Checker.cpp has the binders and
// the functions of the script, Match.cpp has `match`, and Theories.cpp the built-in operators, with
// the models in Sequences.cpp, BitVectors.cpp and Reals.cpp.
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
  Term *checkOpenMatch(Term *scrutinee, llvm::ArrayRef<llvm::ArrayRef<SExpression>> written);
  Term *chooseAnyCase(Term *scrutinee, llvm::ArrayRef<Case> cases);
  Term *buildMatch(Term *scrutinee, llvm::ArrayRef<Case> cases, Sort result);

  Term *applyName(Application &application);
  bool fits(const Symbol &symbol, const Application &application, bool mayConvert);
  bool mayBeCoerced(const Symbol &symbol, const Application &application);
  void widenNumerals(const Symbol &symbol, llvm::ArrayRef<Term *> arguments,
                     llvm::ArrayRef<Sort> sortArguments);
  std::vector<Sort> addHoles(unsigned count);
  Term *applySymbol(const Symbol &symbol, Application &application);
  Term *inspect(const Symbol &symbol, Term *value, llvm::ArrayRef<Sort> sortArguments);
  Term *applyValue(Term *function, llvm::ArrayRef<Term *> arguments, SourceRange range);

  /// Whether `term` can stand where `sort` is needed, though its own sort differs.
  bool converts(const Term *term, Sort sort);
  void refuseBesideRecursiveSet(SourceRange function) const;
  void refuseSelfApplication(const Term *function);
  Term *expect(Term *term, Sort sort);
  /// Brings all of `alike` to one sort, and gives it.
  Sort join(llvm::MutableArrayRef<Term *> alike);
  [[noreturn]] void refuseSort(const Term *term, const std::string &expected);
  [[noreturn]] static void refuseCount(const Application &application, const std::string &takes);

  // Theories.cpp. From here on, each `apply` and `make` gives null for what is not its own.
  Term *applyTheory(Application &application);
  Term *applyLogic(Application &application);
  Term *applyComparison(Application &application);
  Term *applyArithmetic(Application &application);
  Term *applyArray(Application &application);
  Term *applyUnmodelled(Application &application);
  void addNamedFunctions(const SExpression &index, std::vector<Term *> &operands);
  static void requireExactly(const Application &application, size_t count);
  static void requireAtLeast(const Application &application, size_t count);
  Sort joinNumbers(llvm::MutableArrayRef<Term *> numbers);
  /// The sort of the first of `operands` that has this form, or null.
  Sort findSort(llvm::ArrayRef<Term *> operands, core::DataForm form);
  Term *compare(core::Primitive op, Term *left, Term *right, SourceRange range);
  /// `name` is div, mod or rem.
  Term *divide(llvm::StringRef name, Term *dividend, Term *divisor, SourceRange range);
  /// Evaluates each of `values` once, and then `build`, which may use each any number of times.
  Term *share(llvm::ArrayRef<Term *> values,
              llvm::function_ref<Term *(llvm::function_ref<Term *(size_t)> value)> build);

  // Sequences.cpp
  Term *stringLiteral(const SExpression &text);
  Term *equateSequences(Term *left, Term *right, SourceRange range);
  Term *makeSequence(Application &application);
  Term *applySequence(Application &application);

  // BitVectors.cpp
  Term *bitsLiteral(const SExpression &text);
  Term *equateBitVectors(Term *left, Term *right, SourceRange range);
  Term *makeBitVector(Application &application);
  Term *applyToOneBitVector(Application &application);
  Term *applyBitVector(Application &application);

  // Reals.cpp
  Term *realLiteral(SourceRange digits, bool isNegative);
  Term *toReal(Term *integer);
  Term *compareReals(core::Primitive op, Term *left, Term *right, SourceRange range);
  Term *applyReal(Application &application);

  Signature &signature;
  Sorts &sorts;
  Terms &terms;
  const SortParameters &sortParameters;
  llvm::StringMap<Variables> scope; ///< The innermost of each name is last.
};

} // namespace termcheck::importer::smt
