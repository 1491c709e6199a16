#include "TheoremProver.h"

#include "Inductions.h"
#include "Library.h"

#include <llvm/ADT/SetVector.h>

namespace termcheck::search {

using namespace core;
using namespace kernel;

std::optional<Values> refute(const Subject &subject, const Term *statement, Budget &budget) {
  TermList variables = variablesOf(statement);
  Sampler sampler = samplerFor(subject, statement);
  uint64_t floor = budget.remaining() - std::min(budget.remaining() / 2, limits.refutationWork);
  // The smallest first, since those are the easiest to read.
  for (unsigned round = 0; round < limits.maxSampleRuns && budget.remaining() > floor; ++round) {
    unsigned turn = round < limits.maxSampleRuns / 4 ? round * 12 / limits.maxSampleRuns : round;
    if (std::optional<Values> values = sampleFor(sampler, variables, turn))
      if (!Trial(subject.terms, budget, *values).holds(statement).value_or(true))
        return values;
  }
  return std::nullopt;
}

TheoremProver::TheoremProver(SearchContext &shared, const Function &goal, const Limit &limit)
    : budget(shared.scaled(limit.value), "the search outgrew its budget"), context(shared),
      subject(shared.subject), terms(subject.terms),
      about(goal), allowance{limit.name, budget.remaining()},
      groupCount(subject.graph.components().size()) {}

TheoremProver::~TheoremProver() {
  context.tracer.spent(allowance, allowance.value - budget.remaining());
  if (budget.remaining() == 0)
    context.tracer.limitHit(allowance);
}

const TermList &TheoremProver::conjecturesAbout(const Function &function, const ValueNorms &norms) {
  if (auto known = guessed.find({&function, &norms}); known != guessed.end())
    return known->second;
  TermList parameters = terms.parametersOf(function);
  const Term *run = terms.call(TermKind::Returns, &function, parameters);
  TermList roots{run};
  for (const ValueNorm &norm : norms)
    roots.push_back(norm.pattern->weight ? norm.pattern->weight : norm.pattern);
  Sampler sampler = samplerFor(subject, roots);
  std::vector<Trial> runs = runsOf(subject, function, sampler, budget);
  TermList statements = search::conjecturesAbout(subject, function, norms, runs);
  for (const Term *statement : statements)
    entries.try_emplace(statement, Entry{{statement, run},
                                         Entry::Open,
                                         &function,
                                         &norms,
                                         {},
                                         subject.graph[&function].component});
  return guessed[{&function, &norms}] = statements;
}

TermList TheoremProver::conjecturesFor(const Term *statement, const ValueNorms &norms,
                                       unsigned limit) {
  TermList conjectures;
  size_t count = 0;
  for (const Function *function : functionsUnder(subject, statement)) {
    const FunctionInfo &info = subject.graph[function];
    if (info.isProcedure && subject.graph.components()[info.component].isRecursive &&
        info.component < limit && !bodyOf(subject, *function).empty() &&
        count++ < limits.maxFunctionsGuessedAbout)
      llvm::append_range(conjectures, conjecturesAbout(*function, norms));
  }
  return conjectures;
}

bool TheoremProver::provesConjectures(llvm::ArrayRef<Use> uses) {
  return llvm::all_of(uses, [&](const Use &use) {
    auto found = entries.find(use.statement);
    return found == entries.end() || !found->second.function || proveConjecture(found->second);
  });
}

bool TheoremProver::attempt(Entry &entry, Questions questions, llvm::ArrayRef<Theorem> group,
                            uint64_t allowed) {
  auto hasFailed = [&](const Use &use) {
    auto found = entries.find(use.statement);
    return found != entries.end() && found->second.status == Entry::Failed &&
           found->second.function;
  };
  for (uint64_t start = budget.remaining(); start - budget.remaining() < allowed;) {
    std::optional<Question> question = questions.next();
    if (!question)
      break;
    Theorem theorem = question->theorem, bare{theorem.statement, theorem.induction};
    if (question->norms) {
      TermList conjectures = conjecturesFor(theorem.statement, *question->norms,
                                            entry.function ? entry.group : UINT_MAX);
      if (conjectures.empty() && questions.effort == Effort::Claimed)
        continue;
      for (const Term *conjecture : conjectures)
        theorem.uses.push_back({conjecture});
    }
    std::erase_if(theorem.uses, hasFailed);
    theory::Script script =
        scriptFor(subject, context.kernel.totality(), theorem, group.empty() ? bare : group);
    uint64_t before = budget.remaining(), work = context.scaled(question->work);
    logic::ScriptAnswer answer = solve(script, theorem, work, budget);
    if (uint64_t spent = before - budget.remaining(); !answer.isUnsatisfiable) {
      questions.followUp(std::move(*question), spent, spent >= work, script.hasProducts);
      continue;
    }
    std::vector<Use> needed;
    for (size_t i = 0; i < theorem.uses.size(); ++i)
      if (llvm::is_contained(answer.core, nameOfUse(i)))
        needed.push_back(theorem.uses[i]);
    if (provesConjectures(needed)) {
      entry.offered = std::exchange(theorem.uses, needed);
      entry.theorem = std::move(theorem);
      return true;
    }
    questions.putBack(std::move(*question));
  }
  return false;
}

bool TheoremProver::attemptClaim(Entry &entry, std::vector<Theorem> inductions,
                                 llvm::ArrayRef<Theorem> group, const Function &owner) {
  const ValueNorms &norms = normsFor(inductions.front().statement);
  if (attempt(entry, {subject, inductions, norms, 0}, group, context.scaled(limits.quickClaimWork)))
    return true;
  auto main = llvm::find_if(inductions, [](const Theorem &each) { return each.induction; });
  if (std::exchange(isInBaseCase, true))
    return false;
  // A base case has no hypothesis, so it can have an induction of its own.
  if (main != inductions.end())
    for (const Term *condition : baseCasesOf(subject, main->induction)) {
      const Term *statement = terms.implies(condition, main->statement);
      if (statement != main->statement && prove(statement, owner, Effort::Claimed))
        main->uses.push_back({statement, variablesOf(statement)});
    }
  isInBaseCase = false;
  if (main != inductions.end() && !withOnlyInstances(*main).uses.empty())
    std::rotate(inductions.begin(), main, main + 1);
  return attempt(entry, {subject, inductions, norms, /*seed=*/100}, group);
}

bool TheoremProver::proveConjecture(Entry &entry) {
  // One in progress is of the same component, and is being used as a hypothesis of the induction.
  if (entry.status != Entry::Open)
    return entry.status != Entry::Failed;
  entry.status = Entry::InProgress;
  const Term *statement = entry.theorem.statement, *run = entry.theorem.induction;
  entry.theorem = withOnlyCloseTheorems(subject, withLibrary(context, about, statement, nullptr));
  entry.theorem.induction = run;
  std::vector<Theorem> group{{statement, run}};
  for (const Function *member : subject.graph.components()[entry.group].members)
    if (subject.graph[member].isProcedure && !bodyOf(subject, *member).empty())
      for (const Term *sibling : conjecturesAbout(*member, *entry.norms))
        if (sibling != statement)
          group.push_back({sibling, entries.at(sibling).theorem.induction});
  for (const Theorem &sibling : group)
    llvm::append_range(entry.theorem.uses, hypothesesFor(subject, entry.theorem, sibling));

  size_t provedBefore = provedConjectures.size();
  bool holds = attempt(entry, {entry.theorem, *entry.norms}, group);
  context.tracer.decided(statement, *entry.function, holds);
  entry.status = holds ? Entry::Proved : Entry::Failed;
  if (holds)
    provedConjectures.push_back(&entry);
  else
    for (Entry *later : llvm::drop_begin(provedConjectures, provedBefore))
      if (later->group == entry.group && later->status == Entry::Proved)
        later->status = Entry::Open;
  return holds;
}

/// The norms in a statement, and the tests of occurrence that go with their keys.
const ValueNorms &TheoremProver::normsFor(const Term *statement) {
  ValueNorms norms;
  ValueNorms taken = normsIn(subject, statement);
  // The function whose end is in question is no way to look at values.
  std::erase_if(taken, [&](const ValueNorm &norm) {
    return norm.pattern->function && norm.pattern->function->owner &&
           !context.kernel.isTotal(norm.pattern->function) && !norm.isTest();
  });
  for (const ValueNorm &norm : taken)
    if (norm.isTest() && norm.key && subject.shapes.hasEquality(norm.key))
      addOnce(norms, occurrenceOf(subject.terms, norm.key));
  // A function such as `delete x xs` does one thing or another by whether `x` occurs.
  for (const Term *term : subtermsOf(statement))
    if (term->is(TermKind::Call) && subject.graph[term->function].isProcedure)
      for (const Local &key : term->function->parameters())
        for (const Local &whole : term->function->parameters())
          if (key.type != whole.type && subject.shapes.hasEquality(key.type) && norms.size() < 2 &&
              subject.shapes.of(whole.type).isRecursive &&
              subject.shapes.of(whole.type).mayHold(key.type))
            addOnce(norms, occurrenceOf(subject.terms, key.type));
  for (const ValueNorm &norm : taken)
    if (norms.size() < limits.maxNormsGuessedAbout)
      addOnce(norms, norm);
  auto same = llvm::find(normSets, norms);
  return same == normSets.end() ? normSets.emplace_back(std::move(norms)) : *same;
}

bool TheoremProver::prove(const Term *statement, const Function &owner, Effort effort) {
  if (statement == terms.truth(true))
    return true;
  auto [known, isNew] = entries.try_emplace(statement, Entry{{statement}});
  Entry &entry = known->second;
  if (entry.function)
    return proveConjecture(entry);
  if (!isNew)
    return entry.status == Entry::Proved;
  entry.status = Entry::Failed;

  std::vector<Theorem> inductions{
      withLibrary(context, about, statement, owner.hints.proof.function)};
  bool holds = false;
  if (effort == Effort::Guessed) {
    holds = attempt(entry, {inductions[0], normsFor(statement)}, {});
  } else if (!refute(subject, statement, budget)) {
    TermList candidates = inductionsFor(subject, statement);
    for (const Term *induction : TermRange(candidates).take_front(limits.maxInductions)) {
      Theorem theorem = inductions[0];
      theorem.induction = induction;
      llvm::append_range(theorem.uses, hypothesesFor(subject, theorem, theorem));
      inductions.push_back(std::move(theorem));
    }
    holds = attemptClaim(entry, std::move(inductions), {}, owner);
  }
  context.tracer.decided(statement, owner, holds);
  entry.group = groupCount++;
  entry.status = holds ? Entry::Proved : Entry::Failed;
  return holds;
}

bool TheoremProver::proveTogether(TermRange statements,
                                  llvm::ArrayRef<const Function *> functions) {
  std::vector<Theorem> group;
  for (auto [statement, function] : llvm::zip(statements, functions))
    group.push_back(
        {statement, terms.call(TermKind::Returns, function, terms.parametersOf(*function))});
  std::vector<Sibling> siblings;
  for (auto [statement, function] : llvm::zip(statements, functions))
    siblings.emplace_back(function, statement);
  std::vector<Entry> proved;
  for (auto [bare, function] : llvm::zip(group, functions)) {
    Theorem theorem =
        withLibrary(context, about, bare.statement,
                    function->lemma ? function : function->hints.proof.function, siblings);
    theorem.induction = bare.induction;
    for (const Theorem &sibling : group)
      for (const Use &use : hypothesesFor(subject, bare, sibling))
        addOnce(theorem.uses, use);
    Entry &entry = proved.emplace_back(Entry{.theorem = bare, .status = Entry::Proved});
    bool holds =
        attemptClaim(entry, {theorem}, group, function->lemma ? *function->lemma : *function);
    context.tracer.decided(bare.statement, *function, holds);
    if (!holds)
      return false;
  }
  for (Entry &entry : proved) {
    entry.group = groupCount;
    entries.insert_or_assign(entry.theorem.statement, entry);
  }
  ++groupCount;
  return true;
}

std::vector<InductionProof> TheoremProver::collect(TermRange statements, bool isTrimmed) {
  std::map<unsigned, InductionProof> byGroup;
  llvm::SetVector<const Term *> needed(statements.begin(), statements.end());
  for (size_t i = 0; i < needed.size(); ++i) {
    auto found = entries.find(needed[i]);
    if (found == entries.end() || found->second.status != Entry::Proved)
      continue;
    Theorem theorem = found->second.theorem;
    if (!isTrimmed) {
      theorem.uses = found->second.offered;
      std::erase_if(theorem.uses, [&](const Use &use) {
        auto other = entries.find(use.statement);
        return other != entries.end() && other->second.function &&
               other->second.status != Entry::Proved;
      });
    }
    for (const Use &use : theorem.uses)
      needed.insert(use.statement);
    byGroup.try_emplace(found->second.group, InductionProof{&about, {}})
        .first->second.theorems.push_back(std::move(theorem));
  }
  std::vector<InductionProof> proofs;
  llvm::append_range(proofs, llvm::make_second_range(byGroup));
  return proofs;
}

std::vector<InductionProof> TheoremProver::submit(TermRange statements) {
  auto submitAll = [&](bool isTrimmed) {
    std::vector<InductionProof> proofs = collect(statements, isTrimmed);
    for (const InductionProof &proof : proofs) {
      logic::Session session(context.scaled(2 * limits.maxScriptWork * proof.theorems.size()));
      context.kernel.accept(proof, session);
    }
    return proofs;
  };
  // A use that is not in the core may yet have given the solver a term that it needed.
  try {
    return submitAll(true);
  } catch (const Rejected &) {
    return submitAll(false);
  } catch (const Exhausted &) {
    return submitAll(false);
  }
}

} // namespace termcheck::search
