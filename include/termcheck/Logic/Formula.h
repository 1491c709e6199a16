// Quantifier-free formulas of linear integer arithmetic, shared and lightly simplified.
//
// Whatever is not linear (a choice, a product, a quotient) is named by a new variable, and axioms
// say what is known of it. A question brings along the axioms of just the variables that it depends
// on, so its answer does not depend on what else the context has been used for.
#pragma once

#include "termcheck/Logic/Sum.h"

#include "llvm/ADT/DenseSet.h"

#include <array>
#include <deque>
#include <memory_resource>
#include <unordered_map>
#include <vector>

namespace termcheck::logic {

enum class Connective : uint8_t { True, Flag, AtLeastZero, IsZero, Not, And };

struct FormulaNode;
using Formula = const FormulaNode *;

struct FormulaNode {
  Connective connective;
  unsigned id = 0;
  Sum sum = {}; ///< For a Flag, just its variable.
  llvm::SmallVector<Formula, 2> operands = {};
  mutable Formula negation = nullptr;
};

enum class Meaning : uint8_t { Free, Flag, Choice, Monus, Product, Quotient };

/// A set of variables, such as all that describe one value. Groups nest, and a question mentions a
/// group when it depends on a variable in it or in a group inside it.
using Group = unsigned;
constexpr Group noGroup = 0;

struct VariableInfo {
  Meaning meaning;
  Sum left = {}, right = {};
  Formula condition = nullptr;
  llvm::SmallVector<Formula, 2> axioms = {};
  Group group = noGroup;
  Sum related = {}; ///< A question that depends on this variable depends on these too.
};

/// All that a question depends on.
struct Dependencies {
  std::vector<Formula> axioms;
  std::vector<Variable> variables;
  llvm::SmallDenseSet<Group, 16> groups;
};

class Context {
  // Most contexts are small and short-lived, and would otherwise spend their time in malloc.
  std::array<std::byte, size_t{24} << 10> firstBlock;

public:
  /// For whatever lives just as long as the context.
  std::pmr::monotonic_buffer_resource memory{firstBlock.data(), firstBlock.size()};

  Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  Group newGroup(Group outer);
  Variable newVariable(Group group = noGroup, const Sum &related = 0) {
    return add({.meaning = Meaning::Free, .group = group, .related = related});
  }
  Formula newFlag() { return intern(Connective::Flag, Sum::of(add({Meaning::Flag})), {}); }
  const VariableInfo &info(Variable variable) const { return variables[variable]; }

  Formula truth(bool value) const { return value ? always : always->negation; }
  static bool isTrue(Formula formula) { return formula->connective == Connective::True; }
  bool isFalse(Formula formula) const { return formula == always->negation; }
  Formula atLeast(const Sum &left, const Sum &right);
  Formula above(const Sum &left, const Sum &right) { return atLeast(left, right + 1); }
  Formula equal(const Sum &left, const Sum &right);
  Formula negate(Formula formula);
  Formula all(llvm::ArrayRef<Formula> formulas);
  Formula any(llvm::ArrayRef<Formula> formulas);
  Formula implies(Formula premise, Formula conclusion) {
    return negate(all({premise, negate(conclusion)}));
  }
  Formula choose(Formula condition, Formula then, Formula otherwise);

  Sum choose(Formula condition, const Sum &then, const Sum &otherwise);
  Sum maximum(const Sum &left, const Sum &right) {
    return choose(atLeast(left, right), left, right);
  }
  /// Subtraction that stops at zero.
  Sum monus(const Sum &left, const Sum &right);
  Sum product(const Sum &left, const Sum &right);
  /// Rounds down. Nothing is known of it when the divisor is zero.
  Sum quotient(const Sum &dividend, const Sum &divisor);

  /// Adds an axiom to every question that mentions `variable`.
  void define(Variable variable, Formula axiom);
  /// Adds an axiom to every question that mentions both `variable` and `group`.
  void define(Variable variable, Group group, Formula axiom);
  /// Adds an axiom to every question that mentions any of its variables.
  void assume(Formula axiom);

  /// `observed` are sums whose values in a model matter.
  Dependencies dependenciesOf(Formula question, llvm::ArrayRef<Sum> observed = {}) const;

private:
  struct GroupInfo {
    Group outer = noGroup;
    llvm::SmallVector<std::pair<Variable, Formula>, 1> axioms = {};
  };

  Variable add(VariableInfo variable);
  Formula intern(Connective connective, Sum sum, llvm::ArrayRef<Formula> operands);
  /// The variable with this meaning, and whether it is new.
  std::pair<Variable, bool> name(const VariableInfo &wanted);

  std::pmr::deque<VariableInfo> variables{&memory};
  std::vector<GroupInfo> groups; ///< Group n is at n - 1.
  std::pmr::deque<FormulaNode> formulas{&memory};
  std::pmr::unordered_multimap<size_t, Formula> formulasByHash{&memory};
  std::pmr::unordered_multimap<size_t, Variable> variablesByHash{&memory};
  Formula always;
};

/// The comparisons and flags in `formula`, each once, left to right.
std::vector<Formula> atomsOf(Formula formula);

} // namespace termcheck::logic
