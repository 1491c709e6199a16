#include "Conjectures.h"

#include "Patterns.h"

#include "termcheck/Search/Guards.h"
#include "termcheck/Search/SearchLimits.h"

#include <llvm/ADT/MapVector.h>

#include <numeric>

namespace termcheck::search {

using namespace core;

namespace {

constexpr size_t maxKeysPerRun = 4, maxPerTarget = 8;
constexpr int lastCharacter = 0xD7FF;

class Guesser {
public:
  Guesser(const Subject &checked, const Function &about, const ValueNorms &given,
          llvm::MutableArrayRef<Trial> trials)
      : subject(checked), terms(checked.terms), function(about), norms(given) {
    for (Trial &trial : trials)
      all.push_back(&trial);
    returned = rowsWhere(all, returns);
  }

  TermList guess() {
    TermList tests = testsOfArguments();
    if (subject.graph[&function].mayAbort)
      add(terms.truth(true),
          clausesAbout(terms, all, terms.call(TermKind::Raises, &function, parameters), tests, 1));
    guessAboutResultItself(tests);
    llvm::SmallVector<const Type *, 2> keyTypes;
    for (const ValueNorm &norm : norms)
      if (norm.key)
        addOnce(keyTypes, norm.key);
      else if (!isOwn(norm)) {
        guessAboutNorm(norm, nullptr, returned, tests);
        guessAboutFirstElements(norm);
      }
    for (const Type *type : keyTypes) {
      std::vector<Trial> keyed = withKeys(type);
      Rows rows;
      for (Trial &trial : keyed)
        rows.push_back(&trial);
      const Term *key = terms.variable(function.arity, type);
      for (const ValueNorm &norm : norms)
        if (norm.key == type && !isOwn(norm))
          guessAboutNorm(norm, key, rows, norm.isTest() ? testsOfKey(key) : TermList());
    }
    return conjectures;
  }

private:
  /// To compare a function with itself says nothing.
  bool isOwn(const ValueNorm &norm) const {
    return llvm::any_of(subtermsOf(norm.pattern),
                        [&](const Term *term) { return term->function == &function; });
  }

  void add(const Term *premise, TermRange claims) {
    const Term *applies = theory::givesTrue(subject, function.hints.precondition, parameters);
    for (const Term *claim : claims.take_front(maxPerTarget))
      addOnce(conjectures, terms.implies(terms.both(applies, premise), claim));
  }

  TermList observe(const ValueNorm &norm, TermRange values, const Term *key) const {
    TermList observed;
    for (const Term *value : values)
      if (const Term *own = value == key ? nullptr : norm.of(terms, value, key))
        observed.push_back(own);
    return observed;
  }

  /// The norms that are tests, of `key` and each argument.
  TermList membershipsOf(const Term *key) const {
    TermList tests;
    for (const ValueNorm &norm : norms)
      if (norm.isTest() && norm.key == key->type && !isOwn(norm))
        llvm::append_range(tests, observe(norm, places, key));
    return tests;
  }

  /// Those, and the function's own tests of an element.
  TermList testsOfKey(const Term *key) const {
    TermList tests = membershipsOf(key);
    for (const Term *atom : atomsOf(subject, bodyOf(subject, function))) {
      TermList elements = inputsOf(atom);
      llvm::erase_if(elements, [&](const Term *input) { return !isElement(subject, input); });
      if (elements.size() == 1 && elements[0]->type == key->type)
        addOnce(tests, terms.rewrite(atom, [&](const Term *term) {
          return term == elements[0] ? key : nullptr;
        }));
    }
    return tests;
  }

  TermList testsOfArguments() const {
    TermList tests;
    TermList keys = places;
    for (const Term *parameter : parameters)
      addOnce(keys, parameter);
    for (const Term *key : keys)
      llvm::append_range(tests, membershipsOf(key));
    for (const ValueNorm &norm : norms)
      for (const Term *own :
           norm.key || isOwn(norm) ? TermList() : observe(norm, places, nullptr)) {
        tests.push_back(norm.isTest() ? own : terms.atMost(own, terms.integer(0)));
        for (const Term *place : places)
          if (!norm.isTest() && place->type->is(TypeKind::Nat))
            tests.push_back(terms.less(place, own));
      }
    return tests;
  }

  void guessAboutResultItself(TermRange tests) {
    TermList numbers;
    llvm::copy_if(places, std::back_inserter(numbers),
                  [](const Term *place) { return place->type->isNumber(); });
    for (const Leaf &leaf : results) {
      const Term *premise = terms.both(returns, leaf.isPresent);
      const Type *type = leaf.term->type;
      Rows rows = rowsWhere(returned, leaf.isPresent);
      if (type->decl && type->decl->constructors.size() == 2)
        add(premise, clausesAbout(terms, rows, terms.is(leaf.term, 1), tests, 1));
      for (const Term *isAmong : membershipsOf(leaf.term))
        add(premise, clausesAbout(terms, rows, isAmong, {}, 0));
      if (!type->isNumber())
        continue;
      BoundSearch search{leaf.term, numbers, {}, true, true, !type->is(TypeKind::Int)};
      for (const ValueNorm &norm : norms)
        if (!norm.isTest() && !norm.key && !isOwn(norm))
          llvm::append_range(search.arguments, observe(norm, places, nullptr));
      add(premise, boundsOf(terms, rows, search));
    }
  }

  void guessAboutNorm(const ValueNorm &norm, const Term *key, const Rows &rows, TermRange tests) {
    llvm::MapVector<const Term *, TermList> byPresence;
    for (const Leaf &leaf : results)
      if (!leaf.term->type->decl || subject.shapes.of(leaf.term->type).isRecursive)
        llvm::append_range(byPresence[leaf.isPresent], observe(norm, leaf.term, key));
    for (auto &[isPresent, targets] : byPresence) {
      bool isGreatest = norm.pattern->is(TermKind::Greatest);
      if (targets.size() > 1 && !norm.isTest() && !isGreatest)
        targets.push_back(std::accumulate(
            targets.begin() + 1, targets.end(), targets[0],
            [&](const Term *sum, const Term *next) { return terms.add(sum, next); }));
      const Term *premise = terms.both(returns, isPresent);
      Rows present = rowsWhere(rows, isPresent);
      for (const Term *target : targets) {
        if (norm.isTest()) {
          add(premise, clausesAbout(terms, present, target, tests, 3));
          continue;
        }
        BoundSearch search{target, observe(norm, places, key), TermList(tests.begin(), tests.end()),
                           !isGreatest, isGreatest || norm.pattern->is(TermKind::Call)};
        for (const Term *test : tests)
          if (test->is(TermKind::Call) && subject.graph[test->function].mayAbort)
            for (const Term *side : {test, terms.negate(test)})
              search.conditions.push_back(
                  terms.both(terms.call(TermKind::Returns, test->function, test->operands), side));
        search.conditions.push_back(terms.atMost(terms.integer(1), target));
        add(premise, boundsOf(terms, present, search));
      }
    }
  }

  /// Whether the first element of a result is one that `norm` counts, as after `dropWhile`.
  void guessAboutFirstElements(const ValueNorm &norm) {
    for (const Leaf &leaf : results) {
      std::optional<abstraction::Selector> first =
          leaf.term->type->decl ? abstraction::elementOf(leaf.term->type, subject.shapes)
                                : std::nullopt;
      const Term *own = first && norm.pattern->isShallow
                            ? norm.of(terms, terms.field(leaf.term, first->tag, first->field))
                            : nullptr;
      if (!own)
        continue;
      const Term *isThere = terms.both(leaf.isPresent, terms.is(leaf.term, first->tag));
      add(terms.both(returns, isThere), clausesAbout(terms, rowsWhere(returned, isThere),
                                                     terms.less(terms.integer(0), own), {}, 0));
    }
  }

  /// Each run with some keys: parts of its own values, and one from the run before.
  std::vector<Trial> withKeys(const Type *type) const {
    std::vector<Trial> keyed;
    Value stranger;
    for (size_t i = 0; i < returned.size(); ++i) {
      Values parts;
      TermList wholes = parameters;
      wholes.push_back(call);
      for (const Term *whole : wholes)
        if (Value value = returned[i]->valueOf(whole))
          for (const Value &part : outermostParts(value, whole->type, type, terms.types))
            if (llvm::none_of(parts, [&](const Value &known) { return areEqual(known, part); }))
              parts.push_back(part);
      if (stranger)
        keyed.push_back(returned[i]->with(stranger));
      for (size_t j = 0; j < std::min(parts.size(), maxKeysPerRun); ++j)
        keyed.push_back(returned[i]->with(stranger = parts[(i + j) % parts.size()]));
    }
    return keyed;
  }

  const Subject &subject;
  TermPool &terms;
  const Function &function;
  const ValueNorms &norms;
  TermList parameters = terms.parametersOf(function), places = placesOf(subject, parameters);
  const Term *call = terms.call(TermKind::Call, &function, parameters);
  const Term *returns = terms.call(TermKind::Returns, &function, parameters);
  std::vector<Leaf> results = leavesOf(subject, call);
  Rows all, returned;
  TermList conjectures;
};

} // namespace

std::optional<Values> sampleFor(Sampler &sampler, TermRange variables, unsigned round) {
  Values values;
  unsigned size = 1 + round % limits.maxSampleSize;
  for (const Term *variable : variables) {
    // Values of unlike sizes, so that it is not rare for one to be empty while another is long.
    values.push_back(
        variable ? sampler.value(variable->type, sampler.below(4) ? size : sampler.below(size))
                 : nullptr);
    if (variable && !values.back())
      return std::nullopt;
  }
  // Chance alone would seldom make a key that is in a container.
  for (size_t i = 0; i < variables.size(); ++i) {
    size_t other = sampler.below(2 * variables.size());
    if (other == i || other >= variables.size() || !variables[i] || !variables[other] ||
        (variables[i]->type == variables[other]->type && sampler.below(2)))
      continue;
    Values parts =
        outermostParts(values[other], variables[other]->type, variables[i]->type, sampler.types());
    if (!parts.empty())
      values[i] = parts[sampler.below(parts.size())];
  }
  return values;
}

Sampler samplerFor(const Subject &subject, TermRange roots) {
  std::vector<const Function *> functions = functionsUnder(subject, roots);
  std::vector<BigInt> numbers = constantsOf(subject, functions, false),
                      letters = constantsOf(subject, functions, true);
  for (const Term *term : subtermsOf(roots))
    if (term->is(TermKind::Integer) && term->value.abs() > 1) {
      // A term does not say whether a number is a character.
      numbers.push_back(term->value.abs());
      if (term->value > 0 && term->value <= lastCharacter)
        letters.push_back(term->value);
    }
  return {subject.shapes, numbers, letters};
}

std::vector<Trial> runsOf(const Subject &subject, const Function &function, Sampler &sampler,
                          Budget &budget) {
  TermPool &terms = subject.terms;
  TermList parameters = terms.parametersOf(function);
  const Term *applies = theory::givesTrue(subject, function.hints.precondition, parameters);
  const Term *returns = terms.call(TermKind::Returns, &function, parameters);
  std::vector<Trial> runs;
  // A run that raises an error says little, and one that does not end is costly.
  for (unsigned round = 0, weight = 0;
       round < limits.maxSampleRuns && weight < limits.runsPerFunction; ++round)
    if (std::optional<Values> values = sampleFor(sampler, parameters, round)) {
      Trial trial(terms, budget, std::move(*values));
      if (!trial.holds(applies).value_or(false))
        continue;
      std::optional<bool> hasResult = trial.holds(returns);
      weight += hasResult ? *hasResult : 3;
      if (hasResult)
        runs.push_back(std::move(trial));
    }
  return runs;
}

TermList conjecturesAbout(const Subject &subject, const Function &function, const ValueNorms &norms,
                          llvm::MutableArrayRef<Trial> runs) {
  return Guesser(subject, function, norms, runs).guess();
}

} // namespace termcheck::search
