#include "Templates.h"

#include <set>

namespace termcheck::search {
namespace {

using Term = Templates::Term;
using Terms = Templates::Terms;

/// How two places lie in the arguments or the result.
enum class Overlap : uint8_t {
  None,       ///< In different values.
  SideBySide, ///< In different fields of one constructor.
  Entangled,  ///< One is inside the other, or they are under different constructors of one value.
};

Overlap overlapOf(const Place &first, const Place &second) {
  if (first.root != second.root || first.parameter != second.parameter)
    return Overlap::None;
  auto [own, other] =
      std::mismatch(first.path.begin(), first.path.end(), second.path.begin(), second.path.end());
  return own != first.path.end() && other != second.path.end() && own->tag == other->tag
             ? Overlap::SideBySide
             : Overlap::Entangled;
}

Terms negated(Terms terms) {
  for (Term &term : terms)
    term.factor = -term.factor;
  return terms;
}

class Builder {
public:
  Templates &made;
  const Domain &domain;
  const Candidates &features = made.features;
  unsigned count = features.size();
  std::map<Terms, unsigned> &positions = made.positions;

  void addSums() {
    add({});
    if (domain.sums == Domain::Sums::Sizes)
      return addSizeBounds();
    for (unsigned i = 0; i < count; ++i)
      addBothSigns({{i, 1}});
    addPairs();
    // Remainders make every question harder, so beside them the long sums are left to `basic`.
    if (domain.sums == Domain::Sums::UpToFour &&
        (!domain.hasParities || made.kind == ClaimKind::Fact))
      addLongerSums();
  }

  void addCases(llvm::ArrayRef<Linear> guards) {
    made.cases.push_back({{}, 0});
    if (domain.sums == Domain::Sums::Sizes)
      return;
    for (unsigned i = 0; i < count; ++i)
      if (isResult(i) && isTelling(i))
        addCaseAndOpposite({{i, 1}}, -1);
    for (unsigned i = 0; i < count; ++i)
      if (!isResult(i))
        addCasesOfArgument(i);
    for (const Linear &guard : guards.take_front(limits.maxGuardCases))
      addCaseAndOpposite(termsOf(guard), Templates::clamp(guard.constant));
  }

private:
  bool isResult(unsigned i) const { return readsResult(features[i].feature); }
  bool isPostcondition(unsigned i) const {
    return features[i].feature.place.root == Root::Postcondition;
  }
  bool isSimple(unsigned i) const { return features[i].feature.aggregate == Aggregate::None; }
  bool isSimpleArgument(unsigned i) const { return isSimple(i) && !isResult(i); }
  bool isSameKind(unsigned i, unsigned j) const {
    return features[i].feature.norm == features[j].feature.norm;
  }
  /// Two parts of one value are related only if they lie side by side.
  bool areRelatable(unsigned i, unsigned j) const {
    return features[i].isComparableWith(features[j]) &&
           overlapOf(features[i].feature.place, features[j].feature.place) != Overlap::Entangled &&
           (domain.sums == Domain::Sums::UpToFour || isSameKind(i, j));
  }

  void add(Terms terms) {
    llvm::sort(terms);
    if (made.sums.size() >= limits.maxSums || !positions.emplace(terms, made.sums.size()).second)
      return;
    Templates::Template sum{terms, {}};
    for (size_t i = 0; terms.size() > 1 && i < terms.size(); ++i) {
      Term unit{terms[i].feature, terms[i].factor > 0 ? 1 : -1};
      auto first = positions.find({unit}),
           second = positions.find(Templates::plus(terms, {unit}, -1));
      if (first != positions.end() && second != positions.end())
        sum.splits.emplace_back(first->second, second->second);
    }
    made.sums.push_back(std::move(sum));
  }

  void addBothSigns(const Terms &terms) {
    add(terms);
    add(negated(terms));
  }

  void addSizeBounds() {
    for (unsigned r = 0; r < count; ++r) {
      if (isPostcondition(r))
        add({{r, -1}});
      for (unsigned a = 0; isResult(r) && a < count; ++a)
        if (!isResult(a) && features[r].isNatural() && features[a].isNatural() &&
            areRelatable(r, a))
          add({{r, 1}, {a, -1}});
    }
  }

  void addPairs() {
    for (unsigned i = 0; i < count; ++i)
      for (unsigned j = 0; j < count; ++j) {
        if (!areRelatable(i, j))
          continue;
        Terms gap{{i, 1}, {j, -1}};
        addBothSigns(gap);
        if (i < j && isSimpleArgument(i) && isSimpleArgument(j) &&
            made.sums.size() < limits.maxSums)
          made.sums.push_back({gap, {{positions.at(gap), positions.at(negated(gap))}}, true});
        if (!features[i].isNatural() && !features[j].isNatural() && isSimple(i) && isSimple(j))
          addBothSigns({{i, 1}, {j, 1}});
      }
  }

  void addLongerSums() {
    bool isFact = made.kind == ClaimKind::Fact;
    for (unsigned r = 0; r < count; ++r)
      for (unsigned j = 0; j < count; ++j) {
        if ((isFact && !isResult(r)) || !areRelatable(r, j) || !isSimple(r) || !isSimple(j))
          continue;
        if (isFact && !isResult(j) && features[r].isPrimary && !features[r].isOfTree) {
          addBothSigns({{r, 2}, {j, -1}});
          addBothSigns({{r, 1}, {j, -2}});
        }
        for (unsigned a = 0; a < count; ++a) {
          if (!areRelatable(r, a) || !areRelatable(j, a) || !isSimpleArgument(a))
            continue;
          if (isFact)
            addBothSigns({{r, 1}, {j, 1}, {a, -1}});
          if (!isResult(j))
            addBothSigns({{r, 1}, {j, -1}, {a, -1}});
          for (unsigned b = a + 1; isResult(j) && b < count; ++b)
            if (isSimpleArgument(b) && areRelatable(a, b) && isSameKind(a, b))
              addBothSigns({{r, 1}, {j, 1}, {a, -1}, {b, -1}});
        }
      }
  }

  /// Whether it is worth asking if the feature is zero.
  bool isTelling(unsigned i) const {
    const Candidate &each = features[i];
    bool isShallow = domain.sums != Domain::Sums::Pairs || each.feature.place.path.empty();
    return !isPostcondition(i) && (each.isTest() || each.isOccurrence() ||
                                   (each.isPrimary && each.least == 0 && isShallow));
  }

  void addCasesOfArgument(unsigned i) {
    const Candidate &each = features[i];
    if (isTelling(i) && (domain.hasGuards || domain.hasOccurrences ||
                         (made.kind != ClaimKind::Fact && each.isTest())))
      addCaseAndOpposite({{i, 1}}, -1);
    // x * k > x and x / k < x need k ≥ 2, so split there.
    if (domain.hasGuards && each.isPrimary && !each.isOfTree && each.feature.place.path.empty())
      addCase({{i, 1}}, -2);
  }

  void addCase(const Terms &terms, int64_t constant) {
    if (made.cases.size() < limits.maxCases &&
        llvm::none_of(made.cases, [&](const Templates::Case &known) {
          return known.terms == terms && known.constant == constant;
        }))
      made.cases.push_back({terms, constant});
  }

  void addCaseAndOpposite(const Terms &terms, int64_t constant) {
    addCase(terms, constant);
    addCase(negated(terms), -constant - 1);
  }

  Terms termsOf(const Linear &guard) const {
    constexpr int64_t maxFactor = 64; // With `hugeValue`, it keeps sums within 64 bits.
    Terms terms;
    for (const Linear::Term &term : guard.terms) {
      auto found = llvm::find_if(
          features, [&](const Candidate &each) { return each.feature == term.feature; });
      terms.push_back({static_cast<unsigned>(found - features.begin()),
                       std::clamp(Templates::clamp(term.factor), -maxFactor, maxFactor)});
    }
    return terms;
  }
};

std::vector<std::optional<unsigned>>
findLengths(const Subject &subject, const core::Function &function, const Candidates &features) {
  std::vector<std::optional<unsigned>> lengths(features.size());
  for (size_t i = 0; i < features.size(); ++i) {
    const Feature &feature = features[i].feature;
    if (feature.aggregate == Aggregate::None || features[i].isOccurrence())
      continue;
    Feature length{feature.place,
                   {NormKind::Count, typeAt(function, feature.place, subject.program.types)}};
    for (unsigned j = 0; j < i; ++j)
      if (features[j].feature == length)
        lengths[i] = j;
  }
  return lengths;
}

std::vector<int64_t> thresholdsAround(llvm::ArrayRef<BigInt> constants) {
  std::set<int64_t> thresholds;
  for (int64_t bound = -Templates::smallBound; bound <= Templates::smallBound; ++bound)
    thresholds.insert(bound);
  for (const BigInt &constant : constants)
    for (int64_t offset : {-1, 0, 1})
      if (constant.abs() < Templates::hugeValue / 8)
        thresholds.insert(
            {Templates::clamp(constant) + offset, -Templates::clamp(constant) + offset});
  return {thresholds.begin(), thresholds.end()};
}

} // namespace

int64_t Templates::clamp(const BigInt &value) {
  return *std::clamp(value, BigInt(-hugeValue), BigInt(hugeValue)).toInt64();
}

Terms Templates::plus(Terms first, const Terms &second, int64_t times) {
  for (Term term : second) {
    Term *same = llvm::find_if(first, [&](Term own) { return own.feature == term.feature; });
    if (same == first.end())
      first.push_back({term.feature, times * term.factor});
    else if ((same->factor += times * term.factor) == 0)
      first.erase(same);
  }
  llvm::sort(first);
  return first;
}

bool Templates::isWorthGuessing(const Case &when, const Terms &terms) const {
  auto isAboutResult = [&](Term term) { return readsResult(features[term.feature].feature); };
  if (kind == ClaimKind::Fact && llvm::none_of(when.terms, isAboutResult) &&
      llvm::none_of(terms, isAboutResult))
    return false;
  if (when.terms.size() != 1)
    return true;
  // The case tests one value. What follows from that for the same value needs no guess: an empty
  // list has no tree nodes, and a `Left` has nothing under `Right`.
  const Candidate &tested = features[when.terms[0].feature];
  bool isZero = when.terms[0].factor < 0 && when.constant == 0 && tested.isNatural();
  auto followsFromCase = [&](Term term) {
    const Candidate &bounded = features[term.feature];
    if (overlapOf(tested.feature.place, bounded.feature.place) != Overlap::Entangled)
      return false;
    if (tested.isOccurrence() || bounded.isOccurrence())
      return terms.size() == 1 && !isAboutResult(term);
    if (tested.feature.place.path.size() != bounded.feature.place.path.size())
      return tested.isTest() || isZero;
    return (isZero && !tested.isTest()) ||
           (terms.size() == 1 && (bounded.isTest() || tested.isTest()));
  };
  return llvm::none_of(terms, followsFromCase);
}

Templates makeTemplates(const Subject &subject, const core::Function &function, Candidates features,
                        const Domain &domain, ClaimKind kind, llvm::ArrayRef<Linear> guards,
                        llvm::ArrayRef<BigInt> constants) {
  Templates made{.features = std::move(features), .kind = kind};
  made.lengths = findLengths(subject, function, made.features);
  made.thresholds =
      thresholdsAround(domain.sums == Domain::Sums::Sizes ? constants.take_front(0) : constants);
  Builder builder{made, domain};
  builder.addSums();
  builder.addCases(guards);
  return made;
}

} // namespace termcheck::search
