#include "Lemmas.h"

#include "Ranking.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {

using namespace abstraction;
using kernel::FactsProof;
using kernel::Rule;
using kernel::SccProof;
using kernel::TotalityProof;

namespace {

/// The smallest call in `body` that mentions all of the first `count` locals, and no other.
const Expr *triggerIn(const Expr *body, unsigned count) {
  const Expr *best = nullptr;
  core::forEachExpr(body, [&](const Expr &call) {
    std::set<unsigned> locals;
    if (call.kind == ExprKind::Call)
      core::forEachExpr(&call, [&](const Expr &part) {
        if (part.kind == ExprKind::Local)
          locals.insert(part.index);
      });
    if (!locals.empty() && locals.size() == count && *locals.rbegin() < count)
      best = &call;
  });
  return best;
}

} // namespace

std::string Setting::proof(const std::string &tactic, llvm::ArrayRef<std::string> before) const {
  std::vector<std::string> steps = before;
  for (const std::string &term : given)
    steps.push_back("pose proof " + term);
  std::string reduce = "idtac";
  if (!unfolded.empty())
    reduce += "; cbv beta delta [" + llvm::join(unfolded, " ") + "] in *";
  if (!resultTypes.empty())
    reduce += "; cbn [" + llvm::join(resultTypes, " ") + "] in *";
  steps.push_back(hang("Termcheck." + tactic, "ltac:(" + reduce + ")"));
  return proofOf(steps);
}

std::string Lemmas::state(const Function *about, const Text &claim, const std::string &proof) {
  if (context.refusals.contains(claim.text))
    return "";
  std::string &name = byClaim[claim.text];
  if (name.empty()) {
    name = context.names.numbered(context.names.of(about));
    context.define(claim.text, hang("Lemma " + name + " :", claim.text) + ".\n" + proof);
  }
  return name;
}

/// Whether a call of it has to be shown to be in a domain.
bool Lemmas::isOpen(const Function *instance) const {
  auto found = context.signatures.find(instance->generic);
  return found == context.signatures.end() || found->second.form == Form::OnDomain ||
         unfinished.contains(instance->generic);
}

/// Lets the tactics go from a call of the function to its graph.
void Lemmas::addGraph(Setting &setting, const Function *instance) {
  const Function *generic = instance->generic;
  setting.resultTypes.insert(context.names.of(context.signatures.at(generic).leader) + "_result");
  if (!unfinished.contains(generic))
    setting.given.insert(context.names.of(generic) + "_runs");
}

/// As the kernel does, the tactics unfold each function that is not recursive or not a procedure.
void Lemmas::addUses(Setting &setting, const Function *instance, bool isRoot) {
  checkLimits();
  if (!setting.visited.insert(instance) && !isRoot)
    return;
  const CallGraph &graph = evidence.subject.graph;
  const Function *generic = instance->generic;
  bool isUnfolded = true;
  if (auto found = context.signatures.find(generic); found != context.signatures.end()) {
    const Signature &signature = found->second;
    const std::string &name = context.names.of(generic);
    if (signature.form == Form::Definition) {
      setting.unfolded.insert(name);
    } else if (signature.form == Form::Fixpoint) {
      // The root's own calls are left for the hypothesis of the induction.
      isUnfolded = setting.isAboutFunctions && !isRoot;
      if (isUnfolded)
        setting.given.insert("(Termcheck.unfolds (@" + name + ") " +
                             llvm::utostr(signature.implicitCount() + generic->arity) + ")");
    } else {
      isUnfolded = !graph[instance].isProcedure ||
                   !graph.components()[graph[instance].component].isRecursive;
      if (isUnfolded || isOpen(instance))
        addGraph(setting, instance);
      if (isUnfolded)
        setting.given.insert("(Termcheck.unfolds (@" + name + "_call) 0)");
      if (signature.form == Form::OnDomain && !unfinished.contains(generic))
        setting.unfolded.insert(name + "_domain");
    }
    if (setting.isAboutFunctions && instance->hints.postcondition &&
        evidence.kernel.hasPostcondition(*instance))
      addFact(setting, instance, postconditionClause());
    if (setting.isAboutFunctions && !isRoot)
      for (const Clause &clause : evidence.plainFactsOf(instance))
        addFact(setting, instance, clause);
  }
  if (!isUnfolded && !isRoot)
    return;
  for (const Function *callee : graph[instance].callees)
    addUses(setting, callee, false);
  for (const core::Hint &hint : instance->hints.all())
    if (hint.function != instance->hints.descent.function)
      addUses(setting, hint.function, false);
  for (const auto &[name, lemma] : programLemmas)
    if (setting.isAboutFunctions && setting.given.insert(name))
      addUses(setting, lemma, false);
}

void Lemmas::addFacts(Setting &setting, const Claims &facts) {
  for (const auto &[instance, clauses] : facts)
    for (const Clause &clause : clauses)
      addFact(setting, instance, clause);
}

/// A fact that cannot be stated is passed over, since the tactics may do without it.
void Lemmas::addFact(Setting &setting, const Function *instance, const Clause &clause) try {
  auto found = context.signatures.find(instance->generic);
  if (clause.isDefinition || found == context.signatures.end())
    return;
  const FactsProof *proof = evidence.proofOf(instance, clause);
  if (found->second.form == Form::Definition)
    return proof ? addFacts(setting, proof->facts) : void();
  const void *key = proof ? static_cast<const void *>(proof) : instance;
  if (stated.try_emplace(key).second)
    stated[key] = stateFacts(proof ? *proof : FactsProof{{{instance, {clause}}}, {}});
  if (stated[key].empty())
    return;
  setting.given.insert(stated[key]);
  if (found->second.hasGraph())
    addGraph(setting, instance);
  if (clause == postconditionClause())
    addUses(setting, instance->hints.postcondition.function, false);
} catch (const Unexportable &) {
  return;
}

static bool speakOfFunctions(const Claims &claims) {
  return llvm::any_of(claims, [](const auto &entry) {
    return llvm::any_of(entry.second, [](const Clause &clause) {
      return clause.isDefinition || clause == postconditionClause();
    });
  });
}

/// By induction on the graph or, for a Fixpoint, on the size of its structural argument.
std::string Lemmas::stateFacts(const FactsProof &proof) {
  Setting setting{.isAboutFunctions =
                      speakOfFunctions(proof.claimed) || speakOfFunctions(proof.facts)};
  addFacts(setting, proof.facts);
  const Function *leader = proof.claimed.begin()->first->generic;
  const Signature &signature = context.signatures.at(leader);
  Texts claims;
  for (const auto &[instance, clauses] : proof.claimed) {
    if (!context.signatures.contains(instance->generic) ||
        !context.uses.shareCycle(instance->generic, leader))
      throw Unexportable("its facts are about a function value");
    addUses(setting, instance);
    Calls calls = callsOf(*instance);
    Text result = calls.addResult(), conclusion = calls.givenRequirement(calls.holds(clauses));
    const std::string &name = context.names.of(instance->generic);
    if (signature.hasGraph()) {
      addGraph(setting, instance);
      claims.push_back(wrappedFact(name + "_call", 0, calls.binders(),
                                   applied("the_graph", {calls.call("_call"), result}),
                                   conclusion));
      continue;
    }
    Linear size{{{{{Root::Parameter, signature.structuralParameter}, {NormKind::Size}}, 1}}};
    claims.push_back(wrappedFact(
        name, signature.implicitCount() + leader->arity, calls.binders(),
        infix(calls.call(), "=", result, Comparison),
        implies({"the_order [" + calls.measure(size).text + "]", Application}, conclusion)));
  }
  Text all = joined(claims, Conjunction);
  if (signature.hasGraph())
    return state(leader,
                 applied("Termcheck.by_graph " + context.bodyOf(leader),
                         quantified("fun", "the_graph", all)),
                 setting.proof("facts_by_graph"));
  return state(leader, applied("Termcheck.by_measure", quantified("fun", "the_order", all)),
               setting.proof("facts_by_size"));
}

std::string Lemmas::stateEnds(const TotalityProof &proof, const SccProof &part, Setting setting) {
  const Function *first = part.scc.nodes.front();
  // What makes the relation well-founded is a measure for the function too.
  const SccProof *ranked = &part;
  bool isByRelation = llvm::any_of(part.steps, [&](const kernel::Step &step) {
    return step.rule == Rule::Relation || (step.rule == Rule::Order && first->hints.relation);
  });
  if (isByRelation) {
    const TotalityProof *descent = evidence.totalityOf(first->hints.descent.function);
    if (!descent || descent->sccs.size() != 1 || descent->sccs.front().scc.nodes.size() != 1)
      throw Unexportable("its relation has no measure");
    ranked = &descent->sccs.front();
    addFacts(setting, descent->facts);
  }
  for (const Function *node : part.scc.nodes) {
    if (!context.signatures.contains(node->generic))
      throw Unexportable("its recursion goes through a function value");
    addUses(setting, node);
  }
  for (const Ranking &ranking : rankingsOf(*ranked, evidence.subject)) {
    Texts claims;
    for (const Function *node : part.scc.nodes) {
      Calls calls = callsOf(*node);
      Text claim =
          applied("Termcheck.domain " + context.bodyOf(node->generic), calls.call("_call"));
      if (auto invariants = proof.invariants.find(node); invariants != proof.invariants.end())
        claim = implies(calls.holds(invariants->second), claim);
      claim = calls.givenRequirement(claim);
      if (isByRelation)
        calls.readThroughRelation();
      Text measure = print(isByRelation ? ranking.begin()->second : ranking.at(node), calls);
      claims.push_back(applied(
          "Termcheck.Ends (@" + context.names.of(node->generic) + "_call)",
          quantified("forall", calls.binders(), implies(applied("the_order", measure), claim))));
    }
    std::string name = state(first->generic,
                             applied("Termcheck.by_measure",
                                     quantified("fun", "the_order", joined(claims, Conjunction))),
                             setting.proof("ends_by_measure"));
    if (!name.empty())
      return name;
  }
  throw Unexportable("Coq's tactics did not repeat the proof for '" +
                     context.names.of(first->generic) + "'");
}

/// Callees first, so that each lemma has those that it rests on.
void Lemmas::addTotality(Setting &setting, const Function *instance, FunctionSet &seen) {
  checkLimits();
  if (!isOpen(instance) || !seen.insert(instance))
    return;
  const CallGraph &graph = evidence.subject.graph;
  const Component &component = graph.components()[graph[instance].component];
  seen.insert(component.members.begin(), component.members.end());
  for (const Function *member : component.members)
    for (const Function *callee : graph[member].callees)
      addTotality(setting, callee, seen);
  for (const Function *member : component.members) {
    const TotalityProof *proof = evidence.totalityOf(member);
    if (!proof)
      continue;
    Setting own{
        .given = setting.given, .unfolded = setting.unfolded, .resultTypes = setting.resultTypes};
    own.isAboutFunctions =
        speakOfFunctions(proof->facts) || !proof->theorems.empty() ||
        llvm::any_of(component.members, [](auto *one) { return one->hints.measure; });
    addFacts(own, proof->facts);
    for (const SccProof &part : proof->sccs) {
      if (llvm::none_of(part.scc.nodes, [&](const Function *node) { return isOpen(node); }))
        continue;
      if (!stated.contains(&part))
        stated[&part] = stateEnds(*proof, part, own);
      own.given.insert(stated[&part]);
    }
    if (!component.isRecursive)
      addUses(own, member);
    setting.given = own.given;
    setting.unfolded = own.unfolded;
    setting.resultTypes = own.resultTypes;
  }
}

Setting Lemmas::totalityOf(const Function *generic) {
  Setting setting;
  FunctionSet seen;
  addTotality(setting, evidence.instanceOf(generic), seen);
  addUses(setting, evidence.instanceOf(generic));
  return setting;
}

/// The lemma is a fact about a call in it, so it applies wherever such a call is seen. The
/// induction is on the first argument for which Coq accepts it.
std::string Lemmas::stateLemma(const Function &instance) {
  const Function *generic = instance.generic;
  const Expr *trigger = triggerIn(generic->body, generic->arity);
  if (!trigger || context.signatures.at(trigger->callee).hasCondition())
    return "";
  Setting setting{.isAboutFunctions = true};
  addUses(setting, &instance);
  for (unsigned i = 0; i < generic->arity; ++i) {
    if (!evidence.subject.shapes.of(instance.locals[i].type).isRecursive)
      continue;
    Calls calls = callsOf(instance);
    Linear size{{{{{Root::Parameter, i}, {NormKind::Size}}, 1}}};
    Text conclusion = implies({"the_order [" + calls.measure(size).text + "]", Application},
                              calls.givenRequirement(calls.givesTrue()));
    Text fact =
        wrappedFact(context.names.of(trigger->callee),
                    context.signatures.at(trigger->callee).implicitCount() + trigger->callee->arity,
                    calls.binders() + " the_value",
                    infix(calls.term(*trigger), "=", {"the_value"}, Comparison), conclusion);
    std::string name =
        state(generic, applied("Termcheck.by_measure", quantified("fun", "the_order", fact)),
              setting.proof("facts_by_size"));
    if (!name.empty())
      return name;
  }
  return "";
}

std::optional<Setting> Lemmas::claimOf(const Function *generic) {
  const Function *instance = evidence.instanceOf(generic);
  if (!instance || !(generic->isLemma() ? evidence.kernel.theoremOf(*instance) != nullptr
                                        : evidence.kernel.hasPostcondition(*instance)))
    return std::nullopt;
  if (generic->isLemma())
    if (std::string name = stateLemma(*instance); !name.empty())
      programLemmas.emplace_back(name, instance);
  Setting setting{.isAboutFunctions = true};
  addUses(setting, instance);
  return setting;
}

} // namespace termcheck::coq
