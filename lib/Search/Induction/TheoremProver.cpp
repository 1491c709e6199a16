#include "TheoremProver.h"

#include "Inductions.h"

#include "termcheck/Kernel/Statements.h"
#include <fstream>

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

/// The statement that is known of the lemma whose proof this is, or null.
const Term *theoremBy(const SearchContext &context, const Function &proof) try {
  if (const Term *statement = context.kernel.theoremOf(*proof.lemma))
    return statement;
  const Term *weakest = lemmaStatement(context.subject, *proof.lemma, Strength::IsNotFalse);
  return context.kernel.hasTheorem(weakest) ? weakest : nullptr;
} catch (const Malformed &) {
  return nullptr;
}

Theorem onlyNamedInstances(Theorem theorem) {
  std::erase_if(theorem.uses, [](const Use &use) { return use.values.empty(); });
  return theorem;
}

/// Whether the solver could find an instance of `statement` among calls of the `reached` functions.
bool mayApply(const Subject &subject, const Term *statement,
              llvm::ArrayRef<const Function *> reached) {
  TermList variables = variablesOf(statement);
  llvm::erase_value(variables, nullptr);
  auto isReached = [&](const Term *term) {
    return !term->function || llvm::is_contained(reached, term->function);
  };
  return variables.empty() || llvm::any_of(theory::choosePatterns(subject, statement, variables),
                                           [&](const TermList &pattern) {
                                             return llvm::all_of(subtermsOf(pattern), isReached);
                                           });
}

} // namespace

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

TermList TheoremProver::libraryFor(TermRange roots) {
  unsigned home = subject.graph[&about].component;
  TermList library;
  // A theorem may speak of further functions, which others are about.
  for (size_t size = SIZE_MAX; std::exchange(size, library.size()) != library.size();) {
    TermList known(roots.begin(), roots.end());
    llvm::append_range(known, library);
    std::vector<const Function *> reached = functionsUnder(subject, known);
    for (const Function *function : reached)
      if (function->hints.postcondition && subject.graph[function].component <= home &&
          !bodyOf(subject, *function->hints.postcondition.function).empty())
        if (const Term *statement = postconditionStatement(subject, *function);
            context.kernel.hasTheorem(statement))
          addOnce(library, statement);
    for (const Function *proof : subject.instances.lemmaProofs)
      if (subject.graph[proof].component < home)
        if (const Term *statement = theoremBy(context, *proof);
            statement && mayApply(subject, statement, reached))
          addOnce(library, statement);
  }
  return library;
}

Theorem TheoremProver::start(const Term *statement, const Function *proof, TermRange siblings,
                             llvm::ArrayRef<const Function *> siblingProofs) {
  Theorem theorem{statement};
  TermList roots{statement};
  if (proof && proof->body) {
    TermList parameters = terms.parametersOf(*proof);
    for (const theory::Site &site : theory::sitesIn(subject, *proof, parameters)) {
      const Term *used = nullptr;
      if (const auto *found = llvm::find(siblingProofs, site.callee); found != siblingProofs.end())
        used = siblings[found - siblingProofs.begin()];
      else if (site.callee->lemma &&
               subject.graph[site.callee].component < subject.graph[&about].component)
        used = theoremBy(context, *site.callee);
      if (used) {
        addOnce(theorem.uses, Use{used, site.arguments});
        roots.push_back(used);
      }
    }
    for (const Term *term : subtermsOf(theory::denote(subject, *proof, parameters).returns))
      if (term->is(TermKind::Returns) && !term->function->lemma)
        theorem.mentioned.push_back(terms.call(TermKind::Call, term->function, term->operands));
    llvm::append_range(roots, theorem.mentioned);
  }
  for (const Term *known : libraryFor(roots))
    theorem.uses.push_back({known});
  return theorem;
}

const TermList &TheoremProver::conjecturesAbout(const Function &function, const ValueNorms &norms) {
  if (auto known = guessed.find({&function, &norms}); known != guessed.end())
    return known->second;
  TermList parameters = terms.parametersOf(function);
  const Term *run = terms.call(TermKind::Returns, &function, parameters);
  if (!runs.count(&function)) {
    TermList roots{run};
    for (const ValueNorm &norm : norms)
      roots.push_back(norm.pattern->weight ? norm.pattern->weight : norm.pattern);
    Sampler sampler = samplerFor(subject, roots);
    runs[&function] = runsOf(subject, function, sampler, budget);
  }
  TermList statements = search::conjecturesAbout(subject, function, norms, runs[&function]);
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

bool TheoremProver::attempt(Entry &entry, llvm::ArrayRef<Theorem> group, TermRange conjectures,
                            llvm::ArrayRef<unsigned> depths, Effort effort) {
  auto hasFailed = [&](const Use &use) {
    auto found = entries.find(use.statement);
    return found != entries.end() && found->second.status == Entry::Failed &&
           found->second.function;
  };
  Theorem theorem = entry.theorem;
  for (const Term *conjecture : conjectures)
    if (conjecture != theorem.statement)
      theorem.uses.push_back({conjecture});
  for (const unsigned *depth = depths.begin(); depth != depths.end();) {
    std::erase_if(theorem.uses, hasFailed);
    theorem.depth = *depth;
    theory::Script script = scriptFor(subject, context.kernel.totality(), theorem, group);
    uint64_t work = theorem.isNonlinear ? limits.nonlinearScriptWork
                    : effort == Effort::Claimed && !script.hasProducts
                        ? limits.claimScriptWork
                        : limits.conjectureScriptWork;
    uint64_t b0 = budget.remaining();
    auto t0 = std::chrono::steady_clock::now();
    logic::ScriptAnswer answer = solve(script, theorem, context.scaled(work), budget);
    if (const char *d = getenv("TCDUMP")) {
      static int n;
      std::ofstream(std::string(d) + "/" + std::to_string(++n) +
                    (answer.isUnsatisfiable ? "-ok-" : "-no-") +
                    std::to_string(b0 - budget.remaining()) + "u-" +
                    std::to_string((std::chrono::steady_clock::now() - t0).count() / 1000) +
                    "us-d" + std::to_string(*depth * 4 + 3) + ".smt2")
          << script.text << "(check-sat)\n";
    }
    if (!answer.isUnsatisfiable) {
      theorem.isNonlinear = !theorem.isNonlinear && script.hasProducts &&
                            effort == Effort::Claimed && *depth <= limits.deepestNonlinear;
      depth += !theorem.isNonlinear;
      continue;
    }
    std::vector<Use> needed;
    for (size_t i = 0; i < theorem.uses.size(); ++i)
      if (llvm::is_contained(answer.core, "use." + std::to_string(i)))
        needed.push_back(theorem.uses[i]);
    if (llvm::all_of(needed, [&](const Use &use) {
          auto found = entries.find(use.statement);
          return found == entries.end() || !found->second.function ||
                 proveConjecture(found->second);
        })) {
      entry.offered = std::exchange(theorem.uses, needed);
      entry.theorem = std::move(theorem);
      return true;
    }
  }
  return false;
}

bool TheoremProver::proveConjecture(Entry &entry) {
  // One in progress is of the same component, and is being used as a hypothesis of the induction.
  if (entry.status != Entry::Open)
    return entry.status != Entry::Failed;
  entry.status = Entry::InProgress;
  const Term *statement = entry.theorem.statement, *run = entry.theorem.induction;
  entry.theorem = start(statement, nullptr);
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
  bool holds = attempt(entry, group, conjecturesFor(statement, *entry.norms, entry.group),
                       limits.conjectureDepths, Effort::Guessed);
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
static ValueNorms normsFor(const SearchContext &context, const Term *statement) {
  const Subject &subject = context.subject;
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
  return norms;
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
  entry.group = groupCount++;
  Theorem plain = start(statement, owner.hints.proof.function);
  auto tryWith = [&](TermRange inductions, TermRange conjectures, llvm::ArrayRef<unsigned> depths) {
    return llvm::any_of(inductions, [&](const Term *induction) {
      entry.theorem = plain;
      entry.theorem.induction = induction;
      if (induction)
        llvm::append_range(entry.theorem.uses,
                           hypothesesFor(subject, entry.theorem, entry.theorem));
      return attempt(entry, Theorem{statement, induction}, conjectures, depths, effort);
    });
  };
  auto guess = [&] {
    ValueNorms norms = normsFor(context, statement);
    auto same = llvm::find(normSets, norms);
    return conjecturesFor(statement, same == normSets.end() ? normSets.emplace_back(norms) : *same,
                          UINT_MAX);
  };
  TermList inductions{nullptr};
  bool holds = false;
  if (effort == Effort::Guessed) {
    holds = tryWith(inductions, guess(), limits.measureDepths);
  } else if (!refute(subject, statement, budget)) {
    // Where the user has named instances, the other lemmas are more likely to distract than to
    // help.
    if (Theorem named = onlyNamedInstances(plain);
        !named.uses.empty() && named.uses != plain.uses) {
      entry.theorem = std::move(named);
      holds =
          attempt(entry, {}, {}, llvm::ArrayRef<unsigned>(limits.claimDepths).drop_back(), effort);
    }
    llvm::append_range(
        inductions, TermRange(inductionsFor(subject, statement)).take_front(limits.maxInductions));
    std::optional<TermList> conjectures;
    for (const auto *depth = limits.claimDepths.begin();
         !holds && depth != limits.claimDepths.end(); ++depth) {
      holds = tryWith(inductions, {}, *depth);
      if (holds || depth == limits.claimDepths.begin())
        continue;
      if (!conjectures)
        conjectures = guess();
      holds = !conjectures->empty() && tryWith(inductions, *conjectures, *depth);
    }
  }
  context.tracer.decided(statement, owner, holds);
  entry.status = holds ? Entry::Proved : Entry::Failed;
  return holds;
}

bool TheoremProver::proveTogether(TermRange statements,
                                  llvm::ArrayRef<const Function *> functions) {
  std::vector<Theorem> group;
  for (auto [statement, function] : llvm::zip(statements, functions))
    group.push_back(
        {statement, terms.call(TermKind::Returns, function, terms.parametersOf(*function))});
  std::vector<Entry> proved;
  for (auto [bare, function] : llvm::zip(group, functions)) {
    Entry &entry = proved.emplace_back(
        Entry{start(bare.statement, function->lemma ? function : function->hints.proof.function,
                    statements, functions),
              Entry::Proved});
    entry.theorem.induction = bare.induction;
    entry.group = groupCount;
    for (const Theorem &sibling : group)
      for (const Use &use : hypothesesFor(subject, bare, sibling))
        addOnce(entry.theorem.uses, use);
    Theorem whole = std::exchange(entry.theorem, onlyNamedInstances(entry.theorem));
    bool holds = entry.theorem.uses != whole.uses &&
                 attempt(entry, group, {}, limits.claimDepths.front(), Effort::Claimed);
    if (!holds) {
      entry.theorem = std::move(whole);
      holds = attempt(entry, group, {}, limits.claimDepths, Effort::Claimed);
    }
    if (!holds) {
      const ValueNorms &norms = normSets.emplace_back(normsFor(context, bare.statement));
      holds = attempt(entry, group, conjecturesFor(bare.statement, norms, UINT_MAX),
                      limits.claimDepths, Effort::Claimed);
    }
    context.tracer.decided(bare.statement, *function, holds);
    if (!holds)
      return false;
  }
  ++groupCount;
  for (Entry &entry : proved)
    entries.insert_or_assign(entry.theorem.statement, entry);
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
      logic::Session session(context.scaled(2 * limits.claimScriptWork * proof.theorems.size()));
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
