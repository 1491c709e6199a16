// Symbols, sums and formulas in the user's own names.
#pragma once

#include "termcheck/Abstraction/Abstraction.h"
#include "termcheck/Explain/Notation.h"
#include "termcheck/Explain/Origin.h"

namespace termcheck::explain {

class Names {
public:
  /// With a viewpoint, it uses the variables and patterns of the clause that holds that call.
  explicit Names(Abstraction &described, Viewpoint from = {})
      : abstraction(described), viewpoint(from) {}

  std::string symbol(const Symbol *symbol, unsigned depth = 0) const;
  std::string variable(logic::Variable variable, unsigned depth = 0) const;
  std::string sum(const Sum &sum, unsigned depth = 0) const;
  /// Leaves out that calls have returned, and is empty when nothing else is left.
  std::string formula(Formula formula, unsigned depth = 0) const;
  std::string implication(Formula hypothesis, llvm::StringRef goal) const;

  std::string place(const Place &place, const State &state) const;
  std::string measure(const Linear &linear, const State &state) const;

  /// "m = 0 and n = 1", of the unknowns in `formulas` and `sums`. They need be no real run's.
  std::string values(const logic::Model &model, llvm::ArrayRef<Formula> formulas,
                     llvm::ArrayRef<Sum> sums = {}) const;

private:
  void addParts(Formula formula, bool isPositive, bool inConjunction, unsigned depth,
                std::vector<std::string> &parts) const;
  /// Writes `x - 8 * (x `div` 8)` as a remainder, and gives the constant that is left.
  BigInt addAddends(Sum sum, unsigned depth, std::vector<Addend> &addends) const;
  std::string number(const BigInt &value, const core::Type *type) const;
  std::string comparison(Formula atom, bool isPositive, unsigned depth) const;
  std::string constructorTest(const Symbol &tested, Formula atom, bool isPositive) const;
  /// Whether `atom` holds, if the clause's own pattern says.
  std::optional<bool> byPattern(Formula atom) const;

  Abstraction &abstraction;
  Viewpoint viewpoint;
};

} // namespace termcheck::explain
