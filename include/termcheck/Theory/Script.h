// A question about terms, as an SMT-LIB script: datatypes for values, an uninterpreted function for
// each function of the program, and the axioms of just those that the question leads to.
//
// Every axiom is true of the real program (Axioms.cpp), so any instance of it is. Which instances
// the solver makes is settled by patterns and weights, as in Dafny (Leino, "Automating induction
// with an SMT solver", 2012). Those bear only on what can be proved.
#pragma once

#include "termcheck/Theory/Denotation.h"

#include <functional>

namespace termcheck::theory {

using IsTotal = std::function<bool(const core::Function *)>;

/// To the solver any instance is a step deeper, even one of no weight. A level has room for
/// several.
constexpr unsigned stepsPerLevel = 4;

/// Holds for all values of its `bound` variables that are in range.
struct Axiom {
  const Term *formula;
  TermList bound = {};
  /// An instance is made wherever all the terms of one pattern occur.
  std::vector<TermList> patterns = {};
  unsigned weight = 0; ///< How many levels deeper an instance lies than the terms it came from.
  std::string name = {};
  /// A bound variable that the formula looks into first. Until its constructor is in sight, an
  /// instance weighs more.
  const Term *inspected = nullptr;
};

struct Script {
  std::string text;
  std::vector<const core::Function *> functions; ///< Those whose axioms it has.
  bool hasProducts = false;                      ///< Of variables, or quotients by one.
};

/// A script that is `unsat` only if `goal` follows from `assumed` for all values of their free
/// variables. The solver starts from the terms in those and in `mentioned`. Throws Malformed if it
/// meets a function or a type that cannot be described exactly. Unless it `isNonlinear`, products
/// of variables are known only by linear laws.
Script writeScript(const Subject &subject, const IsTotal &isTotal, llvm::ArrayRef<Axiom> assumed,
                   TermRange mentioned, const Term *goal, bool isNonlinear);

/// Throws Malformed unless `type` and each type inside it has a value. A solver takes that for
/// granted, and by induction anything is true of all values of a type that has none.
void requireValues(core::TermPool &terms, const core::Type *type);

/// Patterns for the `bound` variables, made of the calls in `formula`.
std::vector<TermList> choosePatterns(const Subject &subject, const Term *formula, TermRange bound);

} // namespace termcheck::theory
