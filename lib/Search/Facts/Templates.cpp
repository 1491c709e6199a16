// What is guessed: which sums of gauges, in which cases, and with which bounds.

#include "Guesses.h"

#include <set>

namespace termcheck::search {

constexpr size_t mostTemplates = 2500, mostCases = 24, mostGuards = 4;

Guesses::Guesses(const Subject &subject, const core::Function &function, Gauges known,
                 Detail detail, Use use, llvm::ArrayRef<Linear> guards,
                 llvm::ArrayRef<BigInt> constants)
    : gauges(std::move(known)), lengths(gauges.size()) {
  for (size_t i = 0; i < gauges.size(); ++i) {
    const Feature &feature = gauges[i].feature;
    if (feature.aggregate == Aggregate::None || gauges[i].isOccurrence())
      continue;
    Feature length{feature.place,
                   {NormKind::Count, typeAt(function, feature.place, subject.program.types)}};
    for (unsigned j = 0; j < i; ++j)
      if (gauges[j].feature == length)
        lengths[i] = j;
  }
  std::set<int64_t> rungs;
  for (int64_t bound = -smallBound; bound <= smallBound; ++bound)
    rungs.insert(bound);
  for (const BigInt &constant : constants)
    for (int64_t offset : {-1, 0, 1})
      if (constant.abs() < hugeValue / 8)
        rungs.insert({clamp(constant) + offset, -clamp(constant) + offset});
  thresholds.assign(rungs.begin(), rungs.end());
  addTemplates(use, detail == Detail::Pairs);
  addCases(use, detail, guards);
  for (Case &when : cases) {
    when.bounds.assign(templates.size(), never);
    when.raises.assign(templates.size(), 0);
    for (size_t shape = 1; shape < templates.size(); ++shape)
      if (!isWorthGuessing(when, templates[shape].terms, use))
        when.bounds[shape] = unbounded;
  }
}

/// Leaves out what is mostly true of all values alike: it would only burden the solver.
bool Guesses::isWorthGuessing(const Case &when, const Terms &terms, Use use) const {
  auto isAboutResult = [&](Term term) { return readsResult(gauges[term.gauge].feature); };
  if (use == Use::Fact && llvm::none_of(when.terms, isAboutResult) &&
      llvm::none_of(terms, isAboutResult))
    return false;
  if (when.terms.size() != 1)
    return true;
  const Gauge &tested = gauges[when.terms[0].gauge];
  bool isZero = when.terms[0].factor < 0 && when.constant == 0 && tested.isNatural();
  return llvm::none_of(terms, [&](Term term) {
    const Gauge &bounded = gauges[term.gauge];
    const Place &first = tested.feature.place, &second = bounded.feature.place;
    auto [own, other] =
        std::mismatch(first.path.begin(), first.path.end(), second.path.begin(), second.path.end());
    bool overlap =
        first.root == second.root && first.parameter == second.parameter &&
        (own == first.path.end() || other == second.path.end() || own->tag != other->tag);
    if (!overlap || tested.isOccurrence() || bounded.isOccurrence())
      return overlap && terms.size() == 1 && !isAboutResult(term);
    bool isSamePlace = first.path.size() == second.path.size();
    return (tested.isTest() && !isSamePlace) || (isZero && !tested.isTest()) ||
           (terms.size() == 1 && (bounded.isTest() || tested.isTest()) && isSamePlace);
  });
}

/// Adds the sum and its negation.
void Guesses::addTemplate(Terms terms) {
  llvm::sort(terms);
  for (int round = 0; round < 2 && templates.size() < mostTemplates; ++round) {
    if (templateIndex.try_emplace(terms, templates.size()).second) {
      Template made{terms, {}};
      for (size_t i = 0; terms.size() > 1 && i < terms.size(); ++i) {
        Term unit{terms[i].gauge, terms[i].factor > 0 ? 1 : -1};
        Terms rest = terms;
        if ((rest[i].factor -= unit.factor) == 0)
          rest.erase(rest.begin() + i);
        auto first = templateIndex.find({unit}), second = templateIndex.find(rest);
        if (first != templateIndex.end() && second != templateIndex.end())
          made.splits.emplace_back(first->second, second->second);
      }
      templates.push_back(std::move(made));
    }
    for (Term &term : terms)
      term.factor = -term.factor;
  }
}

void Guesses::addTemplates(Use use, bool onlyPairs) {
  addTemplate({});
  auto count = static_cast<unsigned>(gauges.size());
  auto isOutput = [&](unsigned i) { return use != Use::Fact || readsResult(gauges[i].feature); };
  auto isInput = [&](unsigned i) { return !readsResult(gauges[i].feature); };
  auto isSimple = [&](unsigned i) { return gauges[i].feature.aggregate == Aggregate::None; };
  // Two parts of one value are related only if they are measured alike and lie side by side.
  auto fit = [&](unsigned i, unsigned j) {
    const Place &first = gauges[i].feature.place, &second = gauges[j].feature.place;
    bool isSameRoot = first.root == second.root && first.parameter == second.parameter;
    auto [own, other] =
        std::mismatch(first.path.begin(), first.path.end(), second.path.begin(), second.path.end());
    bool areApart = own != first.path.end() && other != second.path.end() && own->tag == other->tag;
    return gauges[i].isComparableWith(gauges[j]) && (!isSameRoot || areApart) &&
           (!onlyPairs || gauges[i].feature.norm == gauges[j].feature.norm);
  };
  for (unsigned i = 0; i < count; ++i)
    addTemplate({{i, 1}});
  for (unsigned i = 0; i < count; ++i)
    for (unsigned j = 0; j < count; ++j) {
      if (!fit(i, j))
        continue;
      addTemplate({{i, 1}, {j, -1}});
      if (i < j && isSimple(i) && isSimple(j) && isInput(i) && isInput(j) &&
          templates.size() < mostTemplates) {
        Terms gap{{i, 1}, {j, -1}}, opposite{{i, -1}, {j, 1}};
        templates.push_back({gap, {{templateIndex.at(gap), templateIndex.at(opposite)}}, true});
      }
      if (!gauges[i].isNatural() && !gauges[j].isNatural() && isSimple(i) && isSimple(j))
        addTemplate({{i, 1}, {j, 1}});
    }
  for (unsigned i = 0; i < count && !onlyPairs; ++i)
    for (unsigned j = 0; j < count; ++j) {
      if (!isOutput(i) || !fit(i, j) || !isSimple(i) || !isSimple(j))
        continue;
      if (isInput(j) && use == Use::Fact && gauges[i].isPrimary && !gauges[i].isOfTree) {
        addTemplate({{i, 2}, {j, -1}});
        addTemplate({{i, 1}, {j, -2}});
      }
      for (unsigned k = 0; k < count; ++k) {
        if (!fit(i, k) || !fit(j, k) || !isSimple(k) || !isInput(k))
          continue;
        if (use == Use::Fact)
          addTemplate({{i, 1}, {j, 1}, {k, -1}});
        if (isInput(j))
          addTemplate({{i, 1}, {j, -1}, {k, -1}});
        for (unsigned l = k + 1; !isInput(j) && l < count; ++l)
          if (isInput(l) && isSimple(l) && fit(k, l) &&
              gauges[k].feature.norm == gauges[l].feature.norm)
            addTemplate({{i, 1}, {j, 1}, {k, -1}, {l, -1}});
      }
    }
}

void Guesses::addCases(Use use, Detail detail, llvm::ArrayRef<Linear> guards) {
  cases.push_back({{}, 0});
  auto addBoth = [&](Terms terms, int64_t constant) {
    for (int round = 0; round < 2; ++round, constant = -constant - 1) {
      if (cases.size() < mostCases && llvm::none_of(cases, [&](const Case &known) {
            return known.terms == terms && known.constant == constant;
          }))
        cases.push_back({terms, constant});
      for (Term &term : terms)
        term.factor = -term.factor;
    }
  };
  for (bool wantsResult : {true, false})
    for (unsigned i = 0; i < gauges.size(); ++i) {
      const Gauge &gauge = gauges[i];
      bool isTelling = gauge.isTest() || gauge.isOccurrence() ||
                       (gauge.isPrimary && gauge.least == 0 &&
                        (detail != Detail::Pairs || gauge.feature.place.path.empty()));
      bool isWanted = wantsResult || detail == Detail::Guards || detail == Detail::Occurrences ||
                      (use != Use::Fact && gauge.isTest());
      if (isTelling && isWanted && readsResult(gauge.feature) == wantsResult &&
          gauge.feature.place.root != Root::Postcondition)
        addBoth({{i, 1}}, -1);
      // Dividing or multiplying tells only from two on.
      if (detail == Detail::Guards && !wantsResult && gauge.isPrimary && !gauge.isOfTree &&
          !readsResult(gauge.feature) && gauge.feature.place.path.empty() &&
          cases.size() < mostCases)
        cases.push_back({{{i, 1}}, -2});
    }
  for (const Linear &guard : guards.take_front(mostGuards)) {
    Terms terms;
    for (const Linear::Term &term : guard.terms) {
      auto gauge =
          llvm::find_if(gauges, [&](const Gauge &each) { return each.feature == term.feature; });
      terms.push_back({static_cast<unsigned>(gauge - gauges.begin()),
                       std::clamp<int64_t>(clamp(term.factor), -64, 64)});
    }
    addBoth(terms, clamp(guard.constant));
  }
}

} // namespace termcheck::search
