#include "Narrator.h"

#include "termcheck/Explain/Claims.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Relation.h"
#include "termcheck/Explain/Summary.h"
#include "termcheck/Explain/Terms.h"
#include "termcheck/Logic/SmtLib.h"

namespace termcheck {

using namespace abstraction;
using namespace kernel;

namespace {

const char *wordsFor(Purpose purpose) {
  switch (purpose) {
  case Purpose::Falls:
    return "the measure falls";
  case Purpose::DoesNotGrow:
    return "the measure does not grow";
  case Purpose::Impossible:
    return "it cannot happen";
  case Purpose::GoesDown:
    return "it goes down in the relation";
  case Purpose::KeepsBound:
    return "the relation's other arguments stay the same";
  case Purpose::Requirement:
    return "'requires' is met";
  case Purpose::Invariant:
    return "the invariants hold";
  case Purpose::Fact:
    return "the facts about the result hold";
  case Purpose::HintIsSafe:
    return "the hint raises no error";
  case Purpose::NoObstacle:
    return "no untrusted function is used";
  case Purpose::NoEnd:
    break;
  }
  return "the run does not end";
}

bool isHidden(const core::Function *function) { return !function->partOf.empty(); }

/// The innermost call on an inlining context that the user wrote, if there is one.
SourceRange siteOf(const core::Function *function, const InliningContext *inlining) {
  SourceRange own =
      explain::innermostSite(*function, inlining, [](const core::Function &enclosing) {
        return enclosing.owner != nullptr;
      });
  return own || !inlining ? own : inlining->site->range;
}

class Narrator : public Kernel::Listener {
public:
  Narrator(const Subject &narrated, bool scripts) : subject(narrated), wantScripts(scripts) {
    narration.linesByComponent.resize(subject.graph.components().size());
  }

  Narration narration;

  void begin(unsigned component, const Proof &proof) {
    lines = &narration.linesByComponent[component];
    if (const auto *induction = std::get_if<InductionProof>(&proof))
      about = induction->about;
    else if (const auto *totality = std::get_if<TotalityProof>(&proof))
      list(totality->facts, totality->invariants);
    else if (const auto *loop = std::get_if<LoopProof>(&proof); loop && loop->recurrentSet)
      list(loop->recurrentSet->facts, loop->recurrentSet->invariants);
  }

  void stepHolds(Abstraction &abstraction, const Scc &scc, const Step &step) override {
    if (llvm::all_of(scc.nodes, isHidden))
      return;
    bool isMeasure = step.rule == Rule::Rank || step.rule == Rule::Phase ||
                     step.rule == Rule::Descent || step.rule == Rule::Order;
    lines->push_back(
        {{}, isMeasure ? "measure" : "step", explain::describeStep(abstraction, scc, step)});
    for (const auto &[function, assertion] : step.assertions)
      lines->push_back({{},
                        "invariant",
                        "in " + explain::quoted(*function) + ", " +
                            explain::describeTerm(assertion, *function)});
    for (unsigned i = 0; step.rule == Rule::Descent && i < scc.edges.size(); ++i) {
      const Edge &edge = scc.edges[i];
      Transition transition = transitionOf(abstraction, edge);
      const Place &before = step.places[edge.source][0], &after = step.places[edge.target][0];
      bool shrinks = std::binary_search(step.edges.begin(), step.edges.end(), i);
      explain::Names names(abstraction, {scc.nodes[edge.source], transition.inlining});
      std::string text =
          after.root == Root::Depth
              ? (shrinks ? "a constructor guards it" : "its result is read no further")
              : names.place(after, transition.after) + (shrinks ? " < " : " ≤ ") +
                    names.place(before, transition.before);
      lines->push_back(
          {siteOf(scc.nodes[edge.source], transition.inlining), "call", text, "by structure"});
    }
  }

  void sccHolds(Abstraction & /*abstraction*/, const Scc &scc) override {
    if (llvm::all_of(scc.nodes, isHidden))
      lines->push_back({{}, "library", explain::quoted(*scc.nodes[0]) + " ends", "proved"});
  }

  void conditionHolds(Abstraction &abstraction, const Condition &condition) override {
    SourceRange site = siteOf(condition.function, condition.inlining);
    std::string text = explain::describeCondition(abstraction, condition);
    if (condition.purpose == Purpose::GoesDown) {
      explain::Names names(abstraction, {condition.function, condition.inlining});
      auto [written, unfolded] = explain::describeRelation(abstraction, condition);
      lines->push_back(
          {site, "call", names.implication(condition.hypothesis, written), "that is:"});
      if (!unfolded.empty())
        text = names.implication(condition.hypothesis, unfolded);
    }
    if (!isHidden(condition.function) && condition.purpose != Purpose::Fact &&
        condition.purpose != Purpose::HintIsSafe &&
        (condition.purpose == Purpose::GoesDown || !abstraction.logic.isTrue(condition.goal)))
      lines->push_back({site, "condition",
                        condition.purpose == Purpose::NoEnd ? "no error and no return" : text,
                        std::string("proved: ") + wordsFor(condition.purpose)});
    // A theorem has a script of its own.
    if (!wantScripts || condition.statement)
      return;
    std::string heading = "In " + explain::quoted(*condition.function);
    if (Position at = site.start(); site)
      heading += ", at the call " + explain::excerpt(site) + " (" + site.file->path().str() + ":" +
                 std::to_string(at.line) + ":" + std::to_string(at.column) + ")";
    heading += std::string(": ") + wordsFor(condition.purpose) + ".\n" + text;
    // A hypothesis that contradicts the goal's negation on sight would hide the variables of both.
    std::vector<Sum> mentioned;
    for (Formula part : {condition.hypothesis, condition.goal})
      for (Formula atom : logic::atomsOf(part))
        mentioned.push_back(atom->sum);
    logic::Dependencies needed =
        abstraction.dependenciesOf(abstraction.logic.truth(true), mentioned);
    narration.scripts.push_back(
        {condition.function->owner ? condition.function->owner->name : condition.function->name,
         logic::toSmtLib(abstraction.logic, condition.hypothesis, condition.goal, needed, heading,
                         [&](logic::Variable variable) {
                           return explain::Names(abstraction).variable(variable);
                         })});
  }

  void theoremHolds(const Theorem &theorem, const std::string &script) override {
    std::string text = explain::describeTerm(theorem.statement, explain::ownerOf(theorem, *about));
    std::string how = explain::describeInduction(theorem, *about);
    // A side condition is shown at its call.
    if (!how.empty() || about->lemma)
      lines->push_back({{}, "lemma", text, how.empty() ? "proved" : "proved " + how});
    if (wantScripts)
      narration.scripts.push_back(
          {about->owner ? about->owner->name : about->name,
           logic::toSmtLib(script, "For " + explain::quoted(*about) +
                                       (how.empty() ? "" : ", " + how) + ":\n" + text)});
  }

private:
  void list(const Claims &facts, const Claims &invariants) {
    logic::Session session(workPerProof);
    Abstraction abstraction(subject, allOf(facts), Abstraction::nothingIsTotal, session);
    for (auto [claims, label] : {std::pair(&facts, "fact"), std::pair(&invariants, "invariant")})
      for (const auto &[function, clauses] : *claims)
        for (const Clause &clause : clauses)
          lines->push_back({{}, label, explain::describeClause(abstraction, *function, clause)});
  }

  const Subject &subject;
  bool wantScripts;
  std::vector<ExplanationLine> *lines = nullptr;
  const core::Function *about = nullptr;
};

} // namespace

Narration narrate(const Subject &subject, const ProofsByComponent &proofs, bool wantScripts) {
  Kernel kernel(subject);
  Narrator narrator(subject, wantScripts);
  recheck(subject, proofs, kernel, &narrator,
          [&](unsigned component, const Proof &proof) { narrator.begin(component, proof); });
  return std::move(narrator.narration);
}

} // namespace termcheck
