#include "termcheck/Explain/Reasons.h"

#include "termcheck/Explain/Summary.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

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
    if (std::string name = callee->partOf.empty() ? callee->name : callee->partOf.str();
        callee->kind != core::FunctionKind::Anonymous && names.size() <= maxNamedCallees &&
        !llvm::is_contained(names, name))
      names.push_back(name);
  if (names.empty() || names.size() > maxNamedCallees)
    return callees.empty() ? "" : ", given facts about results";
  return ", given what " + llvm::join(names, " and ") + (names.size() > 1 ? " return" : " returns");
}

/// Then the measure falls from one round to the next, and not at each call on the way.
static bool goesThroughOthers(Abstraction &abstraction, const Scc &scc) {
  llvm::StringSet<> names;
  for (const Edge &edge : scc.edges)
    for (const auto *inlining = transitionOf(abstraction, edge).inlining; inlining;
         inlining = inlining->outer)
      if (const Function *callee = inlining->site->callee;
          callee->owner && callee->kind == core::FunctionKind::Named && !callee->takesClosure())
        names.insert(callee->name);
  return names.size() > 1;
}

void ReasonWriter::stepHolds(Abstraction &abstraction, const Scc &scc, const Step &step) {
  joinsCalls |= step.rule == Rule::Refine;
  usesCases |= step.rule == Rule::Split;
  dropsCalls |= step.rule == Rule::Prune;
  if (step.rule == Rule::Prune || step.rule == Rule::Refine || step.rule == Rule::Split ||
      phrases.size() > maxPhrases)
    return;
  // What is left once the user's own functions are dealt with is a walk over some list.
  if (!phrases.empty() && llvm::none_of(scc.nodes, isWrittenByUser))
    return;
  std::string phrase = phrases.size() == maxPhrases ? "…" : describeStep(abstraction, scc, step);
  spansFunctions |= step.rule != Rule::SizeChange && goesThroughOthers(abstraction, scc);
  if (!llvm::is_contained(phrases, phrase))
    phrases.push_back(phrase);
}

void ReasonWriter::sccHolds(Abstraction &abstraction, const Scc &scc) {
  std::string text = "its guards let no call repeat for ever";
  if (!phrases.empty()) {
    const char *when = joinsCalls       ? "over two calls in a row, "
                       : usesCases      ? "by cases, "
                       : spansFunctions ? "on each way round, "
                       : dropsCalls     ? "on the calls that can repeat, "
                                        : "";
    text = when + llvm::join(phrases, ", or else ");
  }
  auto named = llvm::find_if(scc.nodes, isWrittenByUser);
  reasons.emplace_back(named == scc.nodes.end() ? scc.nodes[0] : *named,
                       text + mentionFacts(abstraction.factsUsed().drop_front(firstFactUsed)));
  phrases.clear();
  joinsCalls = usesCases = dropsCalls = spansFunctions = false;
  firstFactUsed = abstraction.factsUsed().size();
}

} // namespace termcheck::explain
