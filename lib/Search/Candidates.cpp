#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

using namespace core;

namespace {

/// Lower is likelier to matter, and easier to read.
unsigned obscurity(const Candidate &candidate) {
  const Feature &feature = candidate.feature;
  if (feature.aggregate != Aggregate::None)
    return candidate.isOccurrence() ? 2 : 3;
  switch (feature.norm.kind) {
  case NormKind::Value:
  case NormKind::Count:
  case NormKind::Is:
    return !candidate.isPrimary || feature.place.path.size() > 2;
  case NormKind::Size:
  case NormKind::Numbers:
    return 2;
  default:
    return 4;
  }
}

class Collector {
public:
  const Subject &subject;
  const Domain &domain;
  bool isForMeasure;
  size_t limit;
  Candidates candidates = {};
  /// Each place that was visited, and each list with the way to a part of its elements.
  std::vector<std::pair<Place, const Type *>> places = {};
  std::vector<std::pair<Feature, const Type *>> elements = {};

  void visit(const Place &place, const Type *type, size_t branchings = 0) {
    if (candidates.size() > 4 * std::max(limit, limits.maxMeasureFeatures))
      return;
    places.emplace_back(place, type);
    if (type->isNumber() && (domain.hasGuards || !type->is(TypeKind::Char)))
      candidates.push_back(
          {{place}, true, type->is(TypeKind::Int) ? std::nullopt : std::optional(0)});
    // With its positive part, a measure can take the absolute value of a number.
    if (type->is(TypeKind::Int) && domain.hasConstructorCounts && isForMeasure)
      candidates.push_back({{place, {NormKind::Numbers}}});
    if (!type->decl)
      return;
    const TypeShape &shape = subject.shapes.of(type);
    size_t count = type->decl->constructors.size();
    // Of a list, the count already tells the constructor.
    if (count > 1 && count <= limits.maxTestedConstructors && !(shape.link && count == 2) &&
        (!shape.isRecursive || (!isForMeasure && (shape.link || domain.hasGuards))))
      for (unsigned tag = count == 2; tag < count; ++tag)
        candidates.push_back({{place, {NormKind::Is, nullptr, tag}}});
    if (shape.isRecursive)
      addSizes(place, type);
    branchings += count > 1;
    if (place.path.size() >= limits.maxPathLength || branchings > limits.maxBranchingsOnPath ||
        count > limits.maxTestedConstructors || (shape.isRecursive && !domain.hasGuards))
      return;
    for (unsigned tag = 0; tag < count; ++tag)
      for (const auto &field : llvm::enumerate(subject.program.types.fields(type, tag)))
        if (!shape.isRecursive || !subject.shapes.of(field.value()).mayHold(type)) {
          Place inner = place;
          inner.path.push_back({tag, static_cast<unsigned>(field.index())});
          visit(inner, field.value(), branchings);
        }
  }

  void addOccurrences() {
    size_t added = 0;
    for (const auto &[list, elementType] : elements)
      for (const auto &[key, type] : places) {
        bool isInList = key.root == list.place.root && key.parameter == list.place.parameter &&
                        key.path.size() > list.place.path.size();
        if (type == elementType && !isInList && list.place.root != Root::Result &&
            added++ < limits.maxOccurrenceFeatures)
          candidates.push_back({{list.place, {}, Aggregate::Occurrences, list.element, key}});
      }
  }

  void addDifferences() {
    size_t added = 0;
    for (const auto &[list, elementType] : elements)
      for (const auto &[key, type] : places)
        if (std::optional<Selector> element = elementOf(type, subject.shapes);
            element && key != list.place &&
            typeAt(type, *element, subject.program.types) == elementType &&
            added++ < limits.maxOccurrenceFeatures)
          candidates.push_back({{list.place, {}, Aggregate::Difference, list.element, key}});
  }

  void visitParameters(const Function &function, bool withDepth) {
    if (withDepth && subject.demands.matter())
      visit({Root::Depth}, subject.program.types.natural());
    for (unsigned i = 0; i < function.arity; ++i)
      visit({Root::Parameter, i}, function.locals[i].type);
  }

  void addParities() {
    for (size_t i = 0, count = candidates.size(); i < count; ++i)
      if (candidates[i].isPrimary && !candidates[i].isOfTree)
        candidates.emplace_back(Candidate{candidates[i].feature}).feature.modulus = 2;
  }

  Candidates plainestFirst() && {
    llvm::stable_sort(candidates, [](const Candidate &left, const Candidate &right) {
      return obscurity(left) < obscurity(right);
    });
    candidates.resize(std::min(candidates.size(), limit));
    return std::move(candidates);
  }

private:
  void addSizes(const Place &place, const Type *type) {
    const TypeShape &shape = subject.shapes.of(type);
    size_t types = 0, tags = 0;
    bool hasConstant = llvm::any_of(type->decl->constructors,
                                    [](const Constructor &each) { return each.fields.empty(); });
    for (const Type *part : shape.parts)
      if (part->decl && subject.shapes.of(part).isRecursive && types++ < limits.maxCountedTypes)
        candidates.push_back({{place, {NormKind::Count, part}},
                              part == type,
                              part == type && !hasConstant,
                              !shape.link});
    if (subject.hasMeasureHints || !shape.isComplete)
      candidates.push_back({{place, {NormKind::Size}}});
    if (domain.hasElementBounds && !isBlind({NormKind::Numbers}, type, subject.shapes))
      candidates.push_back({{place, {NormKind::Numbers}}});
    for (const Type *part : shape.parts) {
      size_t count = part->decl ? part->decl->constructors.size() : 0;
      if (domain.hasConstructorCounts && count > 1 && !subject.shapes.of(part).link)
        for (unsigned tag = 0; tag < count && tags++ < limits.maxCountedConstructors; ++tag)
          candidates.push_back({{place, {NormKind::CountTag, part, tag}}});
    }
    if (shape.link)
      addElements(place, type, *shape.link);
    else if (domain.hasConstructorCounts && isForMeasure)
      for (unsigned subtree : {0U, 1U})
        candidates.push_back({{place, {NormKind::Height, nullptr, subtree}}});
  }

  void addElements(const Place &place, const Type *list, TypeShape::Link link) {
    auto descend = [&](auto &self, const Path &path, const Type *type) -> void {
      if (domain.hasOccurrences && subject.shapes.hasEquality(type))
        elements.push_back({{.place = place, .element = path}, type});
      bool isRecursive = type->decl && subject.shapes.of(type).isRecursive;
      if (type->isNumber() || isRecursive) {
        if (!domain.hasElementBounds || type->is(TypeKind::Char))
          return;
        std::optional<int> least = type->is(TypeKind::Int) ? std::nullopt : std::optional(0);
        Norm norm = isRecursive ? Norm{NormKind::Count, type} : Norm{};
        candidates.push_back({{place, norm, Aggregate::Greatest, path}, false, least});
        if (!isRecursive)
          candidates.push_back({{place, norm, Aggregate::Least, path}, false, least});
      } else if (type->decl && type->decl->constructors.size() == 1 && path.size() < 3) {
        for (const auto &field : llvm::enumerate(subject.program.types.fields(type, 0))) {
          Path longer = path;
          longer.push_back({0, static_cast<unsigned>(field.index())});
          self(self, longer, field.value());
        }
      }
    };
    for (const auto &field : llvm::enumerate(subject.program.types.fields(list, link.tag)))
      if (field.index() != link.rest)
        descend(descend, Path{{link.tag, static_cast<unsigned>(field.index())}}, field.value());
  }
};

} // namespace

bool Candidate::isComparableWith(const Candidate &other) const {
  if (isTest() || other.isTest())
    return false;
  if (isOccurrence() || other.isOccurrence())
    return false;
  // A sum or a bound of numbers is still a number.
  auto isNumber = [](const Candidate &candidate) {
    return candidate.feature.norm.kind == NormKind::Value ||
           candidate.feature.norm.kind == NormKind::Numbers;
  };
  if (feature.norm == other.feature.norm || (isNumber(*this) && isNumber(other)))
    return true;
  auto isCounted = [](const Candidate &candidate) {
    return candidate.isPrimary ||
           (candidate.feature.aggregate == Aggregate::Greatest && candidate.feature.norm.type);
  };
  return isCounted(*this) && isCounted(other) && !(isOfTree && other.isOfTree);
}

Candidates claimCandidates(const Subject &subject, const Function &function, const Domain &domain,
                           ClaimKind kind) {
  Collector collector{subject, domain, false, limits.maxClaimFeatures};
  bool isFact = kind == ClaimKind::Fact;
  if (isFact && function.hints.postcondition)
    collector.candidates.push_back({postconditionClause().alternatives[0].terms[0].feature});
  if (domain.sums == Domain::Sums::None)
    return collector.candidates;
  if (isFact)
    collector.visit({Root::Result}, function.resultType);
  collector.visitParameters(function, kind == ClaimKind::Invariant);
  collector.addOccurrences();
  if (!isFact)
    collector.addDifferences();
  // Parities matter as invariants of a counter that moves in twos, and as what `even` tests.
  const DataDecl *result = function.resultType->decl;
  bool isPredicate = result && llvm::all_of(result->constructors, [](const Constructor &each) {
                       return each.fields.empty();
                     });
  if (domain.hasParities && (!isFact || isPredicate || function.hints.postcondition))
    collector.addParities();
  return std::move(collector).plainestFirst();
}

Candidates measureCandidates(const Subject &subject, const Function &function, const Domain &domain,
                             size_t limit) {
  Collector collector{subject, domain, true, limit};
  collector.visitParameters(function, true);
  collector.addDifferences();
  return std::move(collector).plainestFirst();
}

Candidates callCandidates(Abstraction &abstraction, const Function &function) {
  const Subject &subject = abstraction.subject;
  const std::vector<Call> &calls = abstraction.bodyOf(&function).calls;
  Collector collector{subject, domains::basic, true, limits.maxMeasureFeatures};
  SymbolList results;
  for (unsigned i = 0; i < calls.size(); ++i) {
    // A result tells of progress only if the next round computes one that this round has.
    const State &callee = calls[i].callee;
    if (subject.graph[callee.function].component == subject.graph[&function].component ||
        llvm::is_contained(results, callee.result) || !abstraction.isStableCall(function, i))
      continue;
    results.push_back(callee.result);
    auto isRecomputed = [&](const Call &next) {
      const Call *again = next.callee.function == &function
                              ? abstraction.findCall(abstraction.bodyFor(next.callee), i)
                              : nullptr;
      return again && llvm::any_of(calls, [&](const Call &own) {
               return own.callee.result == again->callee.result;
             });
    };
    auto isRecursive = [&](const Call &next) { return next.callee.function == &function; };
    if (llvm::any_of(calls, isRecomputed) ||
        (callee.arguments.empty() && llvm::none_of(calls, isRecursive)))
      collector.visit({Root::Call, i}, callee.function->resultType);
  }
  std::erase_if(collector.candidates,
                [](const Candidate &candidate) { return !candidate.isPrimary; });
  collector.candidates.resize(std::min(collector.candidates.size(), limits.maxCallFeatures));
  return std::move(collector.candidates);
}

} // namespace termcheck::search
