// A precondition is checked as an invariant that is simply assumed at the start: it must be kept by
// every recursive call, and every cycle must end under it. That is all that `requires` asks.

#include "Blamer.h"

#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Explain/Notation.h"
#include "termcheck/Search/Guards.h"
#include "termcheck/Search/Sampler.h"
#include "termcheck/Search/SccSearch.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;

namespace {

constexpr size_t maxCandidates = 24, maxPairs = 12, maxSearches = 10;
using Conjunction = std::vector<Linear>;

std::vector<Conjunction> candidatesFor(const Function &entry) {
  std::vector<Linear> numbers, atoms;
  std::vector<Conjunction> candidates;
  for (unsigned i = 0; i < entry.arity; ++i) {
    const Type *type = entry.locals[i].type;
    if (!type->is(TypeKind::Int) && !type->is(TypeKind::Nat))
      continue;
    const Linear &number = numbers.emplace_back(Linear{{{{{Root::Parameter, i}}, 1}}});
    for (int least = type->is(TypeKind::Nat); least <= 2; ++least)
      candidates.push_back({number + -least});
    atoms.push_back(number + -1);
    if (type->is(TypeKind::Int))
      atoms.push_back(number);
  }
  for (const Linear &larger : numbers)
    for (const Linear &smaller : numbers)
      if (&larger != &smaller)
        candidates.push_back({atoms.emplace_back(larger + -smaller)});
  candidates.resize(std::min(candidates.size(), maxCandidates));
  for (size_t i = 0, pairs = 0; i < atoms.size(); ++i)
    for (size_t j = 0; j < i && pairs < maxPairs; ++j)
      if (atoms[i].terms != atoms[j].terms && atoms[i].terms != (-atoms[j]).terms) {
        candidates.push_back({atoms[j], atoms[i]});
        ++pairs;
      }
  return candidates;
}

Suggestion describe(Program &program, const Function &entry, const Conjunction &conjunction,
                    bool loops) {
  std::vector<std::string> parameters = parameterNames(entry), conditions;
  for (const Linear &linear : conjunction) {
    std::vector<explain::Addend> addends;
    for (const Linear::Term &term : linear.terms)
      addends.push_back({parameters[term.feature.place.parameter], term.factor});
    conditions.push_back(explain::comparisonText(addends, linear.constant,
                                                 explain::Comparison::AtLeast, /*isCode=*/true));
  }
  std::string condition = llvm::join(conditions, " && ");
  return {std::string(loops ? "it" : "at least it") + " ends when " + condition + "; add",
          hintBefore(program, entry,
                     "requires " + ValuePrinter(program).application(entry.name, parameters) +
                         " = " + condition)};
}

} // namespace

std::vector<std::string> parameterNames(const Function &function) {
  std::vector<std::string> names;
  for (const Local &parameter : function.parameters()) {
    bool isFit = !parameter.name.empty() && !llvm::is_contained(names, parameter.name);
    names.push_back(isFit ? parameter.name.str()
                          : (parameter.type->is(DataForm::List) ? "xs" : "x") +
                                std::to_string(names.size() + 1));
  }
  return names;
}

Fix hintBefore(const Program &program, const Function &function, const std::string &hint) {
  // An operator's name stands in the middle of its clause.
  SourceRange start = function.range;
  for (const Local &parameter : function.parameters())
    for (const Spelling *spelling = parameter.spellings; spelling; spelling = spelling->next)
      if (spelling->clause.contains(function.range))
        start.begin = std::min(start.begin, spelling->clause.begin);
  return {start, program.isLazy ? "{- termcheck: " + hint + " -}" : hint};
}

bool isNeverMet(SearchContext &context, const Function &entry) try {
  constexpr unsigned samples = 24;
  if (!entry.hints.precondition)
    return false;
  Sampler sampler(context.subject.shapes, constantsOf(context.subject, &entry));
  for (unsigned attempt = 0; attempt < samples; ++attempt)
    if (std::optional<Values> arguments = sampler.arguments(entry, attempt / 4);
        arguments && meetsPrecondition(entry, *arguments))
      return false;
  Workbench bench(context, limits.blameWork, {&domains::basic});
  Abstraction &abstraction = bench.abstraction;
  return abstraction.check(abstraction.precondition(abstraction.bodyOf(&entry).state)) ==
         logic::Answer::Unsatisfiable;
} catch (const Exhausted &) {
  return false;
}

std::optional<Suggestion> suggestPrecondition(SearchContext &context, const Function &entry,
                                              const Failure &failure) {
  const Scope &scope = failure.scope;
  if (context.subject.program.notation != Notation::Haskell || !entry.generic ||
      entry.hints.precondition || !failure.stuck || scope.functions.size() > 1)
    return std::nullopt;
  try {
    const Stage &stage = stageNamed("facts");
    Workbench bench(context, limits.blameWork, {stage.domain});
    Abstraction &abstraction = bench.abstraction;
    auto holds = [&](const Condition &condition) {
      return abstraction.proves(condition.hypothesis, condition.goal);
    };
    size_t searches = 0;
    for (const Conjunction &candidate : candidatesFor(entry)) {
      Claims assumed;
      for (const Linear &linear : candidate)
        assumed[&entry].push_back({{linear}});
      // A condition that rules out all recursion is no help.
      auto isPossible = [&](const Edge &edge) {
        return abstraction.check(conditionOf(abstraction, edge, assumed)) ==
               logic::Answer::Satisfiable;
      };
      if (!llvm::all_of(obligationsOf(abstraction, &entry, assumed), holds) ||
          llvm::none_of(scope.sccs[0].edges, isPossible))
        continue;
      if (searchScc(bench, scope.sccs[0], assumed, stage).isComplete)
        return describe(context.subject.program, entry, candidate, failure.loop.has_value());
      if (++searches == maxSearches)
        break;
    }
  } catch (const Exhausted &) {
    return std::nullopt;
  } catch (const Malformed &) {
    return std::nullopt;
  }
  return std::nullopt;
}

} // namespace termcheck::blame
