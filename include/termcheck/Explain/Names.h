// Symbols, sums and formulas in the user's own names.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"
#include "termcheck/Explain/Notation.h"

namespace termcheck::explain {

class Names {
public:
  explicit Names(Abstraction &described) : abstraction(described) {}

  std::string symbol(const Symbol *symbol, unsigned depth = 0) const;
  std::string variable(logic::Variable variable, unsigned depth = 0) const;
  std::string sum(const Sum &sum, unsigned depth = 0) const;
  /// Leaves out that calls have returned, and is empty when nothing else is left.
  std::string formula(Formula formula, unsigned depth = 0) const;
  std::string implication(Formula hypothesis, llvm::StringRef goal) const;

  std::string place(const Place &place, const State &state) const;
  std::string measure(const Linear &linear, const State &state) const;

  struct Values {
    std::string text = {}; ///< "m = 0 and n = 1"
    SymbolList symbols = {};
    bool isCutShort = false; ///< Some name was too long to give in full.
  };
  /// Of the unknowns in `formulas` and `sums`.
  Values values(const logic::Model &model, llvm::ArrayRef<Formula> formulas,
                llvm::ArrayRef<Sum> sums = {}) const;

private:
  void addParts(Formula formula, bool isPositive, bool inConjunction, unsigned depth,
                std::vector<std::string> &parts) const;
  /// Writes `x - 8 * (x `div` 8)` as a remainder, and gives the constant that is left.
  BigInt addAddends(Sum sum, unsigned depth, std::vector<Addend> &addends) const;
  std::string number(const BigInt &value, const core::Type *type) const;
  std::string comparison(Formula atom, bool isPositive, unsigned depth) const;
  std::string constructorTest(const Symbol &tested, Formula atom, bool isPositive) const;
  std::string ellipsis() const;

  Abstraction &abstraction;
  mutable bool hasOmitted = false;
};

} // namespace termcheck::explain
