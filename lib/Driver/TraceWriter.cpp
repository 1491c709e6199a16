#include "TraceWriter.h"

#include "termcheck/Explain/Claims.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Summary.h"
#include "termcheck/Explain/Terms.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck {

using namespace kernel;
using search::Activity;

namespace {

constexpr size_t maxNames = 5, maxClaims = 6;

struct Words {
  const char *before, *between, *success, *failure;
};

/// "stage" VARIANT "on" FUNCTIONS
Words wordsFor(Activity activity) {
  switch (activity) {
  case Activity::Goal:
    return {"goal", " ", "proved", "not proved"};
  case Activity::Obligations:
    return {"stage ", " on the hints in ", "met", "not met"};
  case Activity::Scc:
    return {"stage ", " on ", "proved", "not proved"};
  case Activity::Facts:
    return {"facts in the domain ", " about ", "found", "none"};
  case Activity::Invariants:
    return {"invariants in the domain ", " of ", "found", "none"};
  case Activity::RecurrentSet:
    return {"recurrent set in the domain ", " for ", "found", "none"};
  case Activity::Claim:
    return {"claims of", " ", "proved", "not proved"};
  case Activity::Loops:
    break;
  }
  return {"", " search for a loop in ", "found", "none"};
}

} // namespace

void TraceWriter::begin(Activity activity, llvm::StringRef variant,
                        llvm::ArrayRef<const core::Function *> functions) {
  std::vector<std::string> names;
  for (const core::Function *function : functions.take_front(maxNames))
    names.push_back(explain::quoted(*function));
  if (functions.size() > maxNames)
    names.push_back("and " + std::to_string(functions.size() - maxNames) + " more");
  Words words = wordsFor(activity);
  line(words.before + variant.str() + words.between + llvm::join(names, ", "));
  open.push_back({activity});
}

void TraceWriter::end(bool hasSucceeded) {
  Words words = wordsFor(open.back().activity);
  line(std::string("⇒ ") + (hasSucceeded ? words.success : words.failure) + open.back().work);
  open.pop_back();
}

void TraceWriter::tried(llvm::StringRef method, Abstraction &abstraction, const Scc &scc,
                        const Step *step) {
  std::string calls =
      std::to_string(scc.edges.size()) + (scc.edges.size() == 1 ? " call" : " calls");
  std::string outcome = step ? explain::describeStep(abstraction, scc, *step) : "no step";
  if (step && !step->edges.empty() && step->edges.size() < scc.edges.size())
    outcome += ", on " + std::to_string(step->edges.size());
  line(method.str() + ", " + calls + ": " + outcome);
}

void TraceWriter::refuted(Abstraction &abstraction, const Scc &scc,
                          const search::Counterexample &counterexample) {
  Transition transition = transitionOf(abstraction, scc.edges[counterexample.edge]);
  SourceRange site = explain::innermostSite(*transition.before.function, transition.inlining,
                                            [](const core::Function &) { return true; });
  explain::Names names(abstraction);
  std::string text = "last counterexample: ";
  if (counterexample.measure)
    text += names.measure(*counterexample.measure, transition.before) + " fails at ";
  text += site ? "'" + explain::excerpt(site) + "'" : explain::quoted(*transition.after.function);
  std::string values =
      names.values(counterexample.model, counterexample.question, counterexample.observed);
  line(text + (values.empty() ? "" : " when " + values));
}

void TraceWriter::inferred(Abstraction &abstraction, const Claims &claims) {
  size_t count = 0;
  for (const auto &[function, clauses] : claims)
    for (const abstraction::Clause &clause : clauses)
      if (++count <= maxClaims)
        line(explain::describeClause(abstraction, *function, clause));
  if (count > maxClaims)
    line("and " + std::to_string(count - maxClaims) + " more");
}

void TraceWriter::decided(const core::Term *statement, const core::Function &owner, bool isProved) {
  line((isProved ? "proved: " : "not proved: ") + explain::describeTerm(statement, owner));
}

void TraceWriter::spent(const search::Limit &budget, uint64_t units) {
  if (!open.empty() && units > 0)
    open.back().work += std::string(", ") + budget.name + " " + std::to_string(units);
}

void TraceWriter::limitHit(const search::Limit &limit) {
  line(std::string("limit hit: ") + limit.name + " = " + std::to_string(limit.value));
}

} // namespace termcheck
