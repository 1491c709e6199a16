#include "RewriteSystem.h"

#include "termcheck/Basic/InputError.h"

namespace termcheck::importer::rewriting {

void forEachTerm(const Term *root, llvm::function_ref<void(const Term &)> visit) {
  llvm::SmallVector<const Term *, 16> pending{root};
  while (!pending.empty()) {
    checkLimits();
    const Term *term = pending.pop_back_val();
    visit(*term);
    pending.append(term->arguments.rbegin(), term->arguments.rend());
  }
}

void refuseRule(const Rule &rule, SourceRange culprit, std::string reason) {
  refuse("unsupported", culprit, std::move(reason),
         {{"in the rule " + quoteBriefly(rule.range.text()), rule.range}});
}

Symbol *RewriteSystem::addSymbol(llvm::StringRef name, llvm::StringRef spelling, unsigned arity) {
  unsigned id = symbols.size();
  return &symbols.emplace_back(Symbol{name.str(), spelling.str(), arity, id});
}

static void checkPattern(const Rule &rule, const Term &part) {
  if (part.kind == TermKind::Operation)
    refuseRule(rule, part.range,
               "not a constructor system: a predefined operator stands in a left side");
  if (part.symbol && part.symbol->isDefined())
    refuseRule(rule, part.range,
               "not a constructor system: " + quoteBriefly(part.name) +
                   " has rules, but stands inside a left side");
}

static void checkCondition(const Rule &rule, const Term &part) {
  if (part.symbol)
    refuseRule(rule, part.range,
               "a condition may use only variables and predefined symbols, and " +
                   quoteBriefly(part.name) + " is neither");
}

void RewriteSystem::groupRules() {
  for (const Rule &rule : rules) {
    if (rule.left->kind != TermKind::Application)
      refuseRule(rule, rule.left->range,
                 rule.left->kind == TermKind::Variable
                     ? "the left side of a rule cannot be a variable"
                     : "a rule cannot define a predefined symbol");
    rule.left->symbol->rules.push_back(&rule);
  }
  for (const Rule &rule : rules) {
    for (const Term *pattern : rule.left->arguments)
      forEachTerm(pattern, [&](const Term &part) { checkPattern(rule, part); });
    if (rule.condition)
      forEachTerm(rule.condition, [&](const Term &part) { checkCondition(rule, part); });
  }
}

} // namespace termcheck::importer::rewriting
