#include "LetPlacement.h"

#include <algorithm>

namespace termcheck::importer::smt {

static bool isOlder(const Variable *left, const Variable *right) { return left->id < right->id; }

bool LetPlacement::isCopied(const Variable *variable) const {
  constexpr size_t maxCopiedTerms = 256;
  return variable->uses <= 1 || lazyWeights.lookup(variable) * variable->uses <= maxCopiedTerms;
}

llvm::ArrayRef<const Variable *> LetPlacement::reachedBy(const Term &term) const {
  auto found = reached.find(&term);
  if (found == reached.end())
    return {};
  return found->second;
}

LetPlacement::VariableSet LetPlacement::unite(const VariableSet &left, const VariableSet &right) {
  budget.spend(left.size() + right.size());
  VariableSet both;
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(both),
                 isOlder);
  return both;
}

LetPlacement::Summary LetPlacement::analyse(const Term &term) {
  budget.spend();
  Summary summary = term.kind == TermKind::LazyLet ? analyseLazyLet(term) : analyseOperands(term);
  if (term.kind == TermKind::Variable && isLazy(term.variables[0])) {
    const Variable *variable = term.variables[0];
    summary = {{variable}, isCopied(variable) ? lazyWeights[variable] : 1, /*makesCalls=*/true};
  } else if (term.kind == TermKind::Lambda) {
    summary = {.weight = summary.weight};
  } else if (term.kind == TermKind::Call || term.kind == TermKind::Apply) {
    summary.makesCalls = true;
  }
  if (!summary.reached.empty())
    reached[&term] = summary.reached;
  return summary;
}

LetPlacement::Summary LetPlacement::analyseLazyLet(const Term &term) {
  const Variable *variable = term.variables[0];
  Summary value = analyse(*term.operands[0]);
  if (value.makesCalls)
    lazyWeights[variable] = value.weight;
  Summary body = analyse(*term.operands[1]);
  if (std::erase(body.reached, variable))
    body.reached = unite(body.reached, value.reached);
  if (!value.makesCalls || !isCopied(variable))
    body.weight += value.weight;
  return body;
}

LetPlacement::Summary LetPlacement::analyseOperands(const Term &term) {
  Summary whole;
  std::optional<VariableSet> inEveryBranch;
  for (size_t i = 0; i < term.operands.size(); ++i) {
    Summary part = analyse(*term.operands[i]);
    whole.weight += part.weight;
    whole.makesCalls |= part.makesCalls;
    if (term.kind != TermKind::Match || i == 0)
      whole.reached = unite(whole.reached, part.reached);
    else if (!inEveryBranch)
      inEveryBranch = std::move(part.reached);
    else
      std::erase_if(*inEveryBranch, [&](const Variable *variable) {
        return !std::binary_search(part.reached.begin(), part.reached.end(), variable, isOlder);
      });
  }
  if (inEveryBranch)
    whole.reached = unite(whole.reached, *inEveryBranch);
  return whole;
}

} // namespace termcheck::importer::smt
