// A term rewrite system as it was written, in ARI or in ITRS, and the steps that take it to Core.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Core/Program.h"

namespace termcheck::importer::rewriting {

struct Rule;

struct Symbol {
  std::string name;
  std::string spelling; ///< The name as it must be written, with any bars or quotes.
  unsigned arity = 0;
  unsigned id = 0; ///< Its place in RewriteSystem::symbols.
  /// Those with this symbol at the root of their left side. A constructor has none.
  std::vector<const Rule *> rules = {};

  bool isDefined() const { return !rules.empty(); }
};

/// The predefined functions of ITRS, grouped by what they take and give.
enum class Operator : uint8_t {
  Add,
  Subtract,
  Negate,
  Multiply,
  Divide,
  Remainder,
  Bitwise,

  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,

  And,
  Or,
  Not,
};

constexpr bool takesIntegers(Operator op) { return op < Operator::And; }
constexpr bool givesInteger(Operator op) { return op < Operator::Equal; }

enum class TermKind : uint8_t { Variable, Application, Integer, Boolean, Operation };

struct Term {
  TermKind kind;
  SourceRange range;
  SourceRange head = {};     ///< The symbol of an Application.
  llvm::StringRef name = {}; ///< Of a Variable or an Application.
  Symbol *symbol = nullptr;
  Operator op = Operator::Add;
  BigInt value = 0; ///< Of an Integer, or 0 or 1 for a Boolean.
  llvm::SmallVector<const Term *, 2> arguments = {};
};

struct Rule {
  SourceRange range;
  const Term *left;
  const Term *right;
  const Term *condition = nullptr;
};

struct RewriteSystem {
  std::deque<Symbol> symbols;
  std::deque<Term> terms;
  std::deque<Rule> rules;
  bool hasIntegers = false;

  Symbol *addSymbol(llvm::StringRef name, llvm::StringRef spelling, unsigned arity);
  Term *addTerm(Term term) { return &terms.emplace_back(std::move(term)); }
  /// Files each rule under its symbol, and refuses a system that is not a constructor system.
  void groupRules();
};

/// Calls `visit` on `root` and on everything under it, in source order.
void forEachTerm(const Term *root, llvm::function_ref<void(const Term &)> visit);

/// Refuses `rule` because of the part at `culprit`.
[[noreturn]] void refuseRule(const Rule &rule, SourceRange culprit, std::string reason);

RewriteSystem readAri(const SourceFile &file);
RewriteSystem readItrs(const SourceFile &file, Diagnostics &notes);

/// Whether a system without integers, which `lower` accepts, is known to have no overlapping rules
/// and no variable that stands only on the right.
bool isOrthogonal(const RewriteSystem &system);

/// Adds to `program` a definition for each defined symbol.
void lower(const RewriteSystem &system, core::Program &program);

} // namespace termcheck::importer::rewriting
