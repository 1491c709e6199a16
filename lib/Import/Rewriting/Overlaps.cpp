// A rewrite system without overlaps ends under every strategy if it ends innermost (Gramlich,
// "Abstract relations between restricted termination and confluence properties of rewrite systems",
// 1995). With overlaps it need not: Toyama's f(0, 1, x) → f(x, x, x), g(x, y) → x, g(x, y) → y ends
// innermost, and yet f(0, 1, g(0, 1)) rewrites to itself.
#include "RewriteSystem.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::rewriting {

/// Rules are compared in pairs. Past this many steps, they are taken to overlap.
constexpr uint64_t maxSteps = 10'000'000;

/// Left sides are linear, so two have a common instance unless their symbols clash somewhere.
static bool mayUnify(const Term *left, const Term *right, uint64_t &steps) {
  checkLimits();
  if (++steps > maxSteps || left->kind == TermKind::Variable || right->kind == TermKind::Variable)
    return true;
  return left->symbol == right->symbol &&
         llvm::all_of_zip(left->arguments, right->arguments,
                          [&](const Term *x, const Term *y) { return mayUnify(x, y, steps); });
}

/// Outside innermost rewriting, such a variable may stand for the left side itself.
static bool hasFreeVariable(const Rule &rule) {
  llvm::StringSet<> bound;
  forEachTerm(rule.left, [&](const Term &part) {
    if (part.kind == TermKind::Variable)
      bound.insert(part.name);
  });
  bool isFound = false;
  forEachTerm(rule.right, [&](const Term &part) {
    isFound |= part.kind == TermKind::Variable && !bound.contains(part.name);
  });
  return isFound;
}

bool isOrthogonal(const RewriteSystem &system) {
  // In a constructor system, rules can overlap only at the root.
  uint64_t steps = 0;
  for (const Symbol &symbol : system.symbols)
    for (size_t i = 0; i < symbol.rules.size(); ++i)
      for (size_t j = 0; j < i; ++j)
        if (mayUnify(symbol.rules[i]->left, symbol.rules[j]->left, steps))
          return false;
  return llvm::none_of(system.rules, hasFreeVariable);
}

} // namespace termcheck::importer::rewriting
