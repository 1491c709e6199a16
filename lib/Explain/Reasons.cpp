#include "termcheck/Explain/Reasons.h"

#include "termcheck/Explain/Summary.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::explain {

using namespace kernel;
using core::Function;

constexpr size_t maxPhrases = 3, maxNamedCallees = 3;

static bool isWrittenByUser(const Function *function) {
  return function->owner && function->kind != core::FunctionKind::Anonymous;
}

static std::string mentionFacts(Functions callees) {
  llvm::sort(callees, abstraction::ById());
  std::vector<std::string> names;
  for (const Function *callee : callees)
    if (callee->kind != core::FunctionKind::Anonymous && names.size() <= maxNamedCallees &&
        !llvm::is_contained(names, callee->name))
      names.push_back(callee->name);
  if (names.empty() || names.size() > maxNamedCallees)
    return callees.empty() ? "" : ", given facts about results";
  return ", given what " + llvm::join(names, " and ") + (names.size() > 1 ? " return" : " returns");
}

void ReasonWriter::stepHolds(Abstraction &abstraction, const Scc &scc, const Step &step) {
  usesCases |= step.rule == Rule::Refine || step.rule == Rule::Split;
  if (step.rule == Rule::Prune || step.rule == Rule::Refine || step.rule == Rule::Split ||
      phrases.size() > maxPhrases)
    return;
  // What is left once the user's own functions are dealt with is a walk over some list.
  if (!phrases.empty() && llvm::none_of(scc.nodes, isWrittenByUser))
    return;
  std::string phrase = phrases.size() == maxPhrases ? "…" : describeStep(abstraction, scc, step);
  if (!llvm::is_contained(phrases, phrase))
    phrases.push_back(phrase);
}

void ReasonWriter::sccHolds(Abstraction &abstraction, const Scc &scc) {
  std::string text = phrases.empty() ? "its guards let no call repeat for ever"
                                     : (usesCases && phrases.size() > 1 ? "by cases, " : "") +
                                           llvm::join(phrases, ", or else ");
  auto named = llvm::find_if(scc.nodes, isWrittenByUser);
  reasons.emplace_back(named == scc.nodes.end() ? scc.nodes[0] : *named,
                       text + mentionFacts(abstraction.factsUsed().drop_front(firstFactUsed)));
  phrases.clear();
  usesCases = false;
  firstFactUsed = abstraction.factsUsed().size();
}

} // namespace termcheck::explain
