#include "Families.h"

#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

constexpr size_t maxNumbers = 24, maxNorms = 64;

Family familyOf(const SampledScc &scc, llvm::function_ref<TermList(unsigned node)> numbersAt) {
  Family family;
  for (unsigned node = 0; node < scc.nodes.size(); ++node) {
    TermMeasures &own = family.emplace_back();
    for (const Term *number : numbersAt(node))
      own.push_back({number});
    if (own.empty() || scc.nodes.size() > 1)
      own.push_back({scc.subject.terms.integer(0)});
  }
  return family;
}

/// The parts of type `member`, perhaps only those on one side of `test`.
Family setsOf(const SampledScc &scc, const Type *member, const ValueNorm *test) {
  TermPool &terms = scc.subject.terms;
  Family family;
  for (const SampledScc::Node &node : scc.nodes) {
    TermMeasures &own = family.emplace_back();
    auto add = [&](const Term *filter, const Term *tested) {
      TermList holders;
      llvm::copy_if(node.places, std::back_inserter(holders), [&](const Term *place) {
        return place != tested && scc.subject.shapes.of(place->type).mayHold(member);
      });
      if (holders.size() != 1)
        own.push_back({filter, member, holders});
      for (const Term *holder : holders)
        own.push_back({filter, member, {holder}});
    };
    for (const Term *place : node.places)
      if (const Term *isIn =
              test ? test->of(terms, place, terms.variable(node.parameters.size(), member))
                   : nullptr) {
        add(terms.negate(isIn), place);
        add(isIn, place);
      }
    if (own.empty())
      add(terms.truth(true), nullptr);
  }
  return family;
}

} // namespace

TermList moduliOf(const SampledScc &scc, unsigned node) {
  TermList moduli;
  for (const SampledScc::Arc &edge : scc.edges())
    for (const Term *argument : edge.site.arguments)
      if (edge.source == node && argument->is(Primitive::Mod) &&
          variablesOf(argument).size() <= scc.nodes[node].parameters.size())
        addOnce(moduli, argument->operands[1]);
  return moduli;
}

TermList numbersOf(const SampledScc &scc, unsigned node) {
  TermPool &terms = scc.subject.terms;
  const SampledScc::Node &own = scc.nodes[node];
  TermList numbers;
  llvm::copy_if(own.places, std::back_inserter(numbers),
                [](const Term *place) { return place->type->isNumber(); });
  auto minus = [&](const Term *left, const Term *right) {
    return right == terms.integer(0) ? left : terms.subtract(left, right);
  };
  for (const Term *atom : atomsOf(scc.subject, scc.termsFrom(node))) {
    if (!atom->is(TermKind::Primitive) || !atom->operands[0]->type->isNumber() ||
        variablesOf(atom).size() > own.parameters.size() || numbers.size() > maxNumbers)
      continue;
    for (unsigned side = 0; side < 2; ++side) {
      const Term *left = atom->operands[side], *right = atom->operands[1 - side];
      addOnce(numbers, minus(left, right));
      // A remainder that climbs to `right` has this far to go.
      if (left->is(Primitive::Mod))
        addOnce(numbers, terms.primitive(Primitive::Mod, minus(right, left->operands[0]),
                                         left->operands[1]));
      for (const Term *modulus : atom->is(Primitive::Equal) ? moduliOf(scc, node) : TermList())
        addOnce(numbers, terms.primitive(Primitive::Mod, minus(left, right), modulus));
    }
  }
  return numbers;
}

TermList observationsOf(const SampledScc &scc, unsigned node, const ValueNorm &norm) {
  TermRange places = scc.nodes[node].places;
  TermList keys, observed;
  llvm::copy_if(places, std::back_inserter(keys),
                [&](const Term *place) { return place->type == norm.key; });
  if (!norm.key)
    keys.push_back(nullptr);
  for (const Term *key : keys)
    for (const Term *place : places)
      if (const Term *own = place == key ? nullptr : norm.of(scc.subject.terms, place, key))
        observed.push_back(own);
  return observed;
}

ValueNorms normsOf(const SampledScc &scc) {
  const Subject &subject = scc.subject;
  TermList roots = scc.allTerms(), places;
  std::vector<const Function *> callees = functionsUnder(subject, roots);
  std::erase_if(callees,
                [&](const Function *callee) { return !subject.graph[callee].isProcedure; });
  for (const Function *callee :
       llvm::ArrayRef<const Function *>(callees).take_front(limits.maxFunctionsGuessedAbout))
    llvm::append_range(roots, bodyOf(subject, *callee));
  for (const SampledScc::Node &node : scc.nodes)
    llvm::append_range(places, node.places);
  ValueNorms norms = normsIn(subject, roots);
  // A function of the SCC is no measure of itself.
  std::erase_if(norms, [&](const ValueNorm &norm) {
    return llvm::any_of(functionsUnder(subject, norm.pattern), [&](const Function *function) {
      return subject.graph[function].component == subject.graph[scc.nodes[0].function].component;
    });
  });
  for (const ValueNorms &more : {countsOfGuards(subject, roots), normsOfTypes(subject, places)})
    for (const ValueNorm &norm : more)
      if (norms.size() < maxNorms)
        addOnce(norms, norm);
  return norms;
}

std::vector<Family> hintedFamiliesOf(const SampledScc &scc) {
  const Subject &subject = scc.subject;
  TermPool &terms = subject.terms;
  std::vector<Family> families;
  for (const SampledScc::Node &hinted : scc.nodes)
    if (hinted.function->hints.measure)
      for (const TermMeasure &component : hintedTuple(subject, *hinted.function))
        families.push_back(familyOf(scc, [&](unsigned node) {
          return &scc.nodes[node] == &hinted
                     ? TermList{component.term}
                     : fillings(terms, component.term, scc.nodes[node].places);
        }));
  return families;
}

std::vector<Family> familiesOf(const SampledScc &scc) {
  const Subject &subject = scc.subject;
  TermPool &terms = subject.terms;
  std::vector<Family> families = hintedFamiliesOf(scc);
  families.push_back(familyOf(scc, [&](unsigned node) { return numbersOf(scc, node); }));

  ValueNorms norms = normsOf(scc);
  llvm::SmallVector<const Type *, 2> members;
  for (const ValueNorm &norm : norms)
    if (norm.isTest() && norm.key && subject.shapes.hasEquality(norm.key)) {
      families.push_back(setsOf(scc, norm.key, &norm));
      addOnce(members, norm.key);
    }
  for (const Type *member : members)
    families.push_back(setsOf(scc, member, nullptr));

  for (const ValueNorm &norm : norms)
    if (!norm.isTest())
      families.push_back(familyOf(scc, [&](unsigned node) {
        TermList numbers = observationsOf(scc, node, norm);
        const Term *whole = numbers.empty() ? nullptr : numbers[0];
        for (const Term *next : TermRange(numbers).drop_front(whole != nullptr))
          whole = norm.pattern->is(TermKind::Greatest) ? terms.maximum(whole, next)
                                                       : terms.add(whole, next);
        if (numbers.size() > 1)
          numbers.push_back(whole);
        return numbers;
      }));
  return families;
}

} // namespace termcheck::search
