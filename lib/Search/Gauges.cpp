#include "Gauges.h"

namespace termcheck::search {

using namespace core;

namespace {

constexpr size_t deepestPath = 5, deepestBranchingPath = 2, mostTestedConstructors = 6;
constexpr size_t mostCountedTypes = 4, mostCountedConstructors = 10, mostOccurrences = 8;
constexpr size_t mostGaugesForClaims = 28, mostGaugesForMeasures = 96;

class Collector {
public:
  const Subject &subject;
  Detail detail;
  Use use;
  Gauges gauges = {};
  /// Each place that was visited, and each list with the way to a part of its elements.
  std::vector<std::pair<Place, const Type *>> places = {};
  std::vector<std::pair<Feature, const Type *>> elements = {};

  void visit(const Place &place, const Type *type, size_t branchings = 0) {
    if (gauges.size() > 4 * mostGaugesForMeasures)
      return;
    places.emplace_back(place, type);
    if (type->isNumber() && (detail == Detail::Guards || !type->is(TypeKind::Char)))
      gauges.push_back({{place}, true, type->is(TypeKind::Int) ? std::nullopt : std::optional(0)});
    // With its positive part, a measure can take the absolute value of a number.
    if (type->is(TypeKind::Int) && detail == Detail::Constructors && use == Use::Measure)
      gauges.push_back({{place, {NormKind::Numbers}}});
    if (!type->decl)
      return;
    const TypeShape &shape = subject.shapes.of(type);
    size_t count = type->decl->constructors.size();
    // Of a list, the count already tells the constructor.
    if (count > 1 && count <= mostTestedConstructors && !(shape.link && count == 2) &&
        (!shape.isRecursive || (use != Use::Measure && (shape.link || detail == Detail::Guards))))
      for (unsigned tag = count == 2; tag < count; ++tag)
        gauges.push_back({{place, {NormKind::Is, nullptr, tag}}});
    if (shape.isRecursive)
      addSizes(place, type);
    branchings += count > 1;
    if (place.path.size() >= deepestPath || branchings > deepestBranchingPath ||
        count > mostTestedConstructors || (shape.isRecursive && detail != Detail::Guards))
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
      for (const auto &[needle, type] : places) {
        bool isInList = needle.root == list.place.root &&
                        needle.parameter == list.place.parameter &&
                        needle.path.size() > list.place.path.size();
        if (type == elementType && !isInList && list.place.root != Root::Result &&
            added++ < mostOccurrences)
          gauges.push_back({{list.place, {}, Aggregate::Occurrences, list.element, needle}});
      }
  }

  void addStrangers() {
    size_t added = 0;
    for (const auto &[list, elementType] : elements)
      for (const auto &[needle, type] : places)
        if (std::optional<Selector> element = elementOf(type, subject.shapes);
            element && needle != list.place &&
            typeAt(type, *element, subject.program.types) == elementType &&
            added++ < mostOccurrences)
          gauges.push_back({{list.place, {}, Aggregate::Strangers, list.element, needle}});
  }

private:
  void addSizes(const Place &place, const Type *type) {
    const TypeShape &shape = subject.shapes.of(type);
    size_t types = 0, tags = 0;
    bool hasConstant = llvm::any_of(type->decl->constructors,
                                    [](const Constructor &each) { return each.fields.empty(); });
    for (const Type *part : shape.parts)
      if (part->decl && subject.shapes.of(part).isRecursive && types++ < mostCountedTypes)
        gauges.push_back({{place, {NormKind::Count, part}},
                          part == type,
                          part == type && !hasConstant,
                          !shape.link});
    if (subject.hasMeasureHints || !shape.isComplete)
      gauges.push_back({{place, {NormKind::Size}}});
    if (detail == Detail::Elements && !isBlind({NormKind::Numbers}, type, subject.shapes))
      gauges.push_back({{place, {NormKind::Numbers}}});
    for (const Type *part : shape.parts) {
      size_t count = part->decl ? part->decl->constructors.size() : 0;
      if (detail == Detail::Constructors && count > 1 && !subject.shapes.of(part).link)
        for (unsigned tag = 0; tag < count && tags++ < mostCountedConstructors; ++tag)
          gauges.push_back({{place, {NormKind::CountTag, part, tag}}});
    }
    if (shape.link)
      addElements(place, type, *shape.link);
    else if (detail == Detail::Constructors && use == Use::Measure)
      for (unsigned subtree : {0U, 1U})
        gauges.push_back({{place, {NormKind::Height, nullptr, subtree}}});
  }

  void addElements(const Place &place, const Type *list, TypeShape::Link link) {
    auto descend = [&](auto &self, const Path &path, const Type *type) -> void {
      if (detail == Detail::Occurrences && subject.shapes.hasEquality(type))
        elements.push_back({{.place = place, .element = path}, type});
      bool isRecursive = type->decl && subject.shapes.of(type).isRecursive;
      if (type->isNumber() || isRecursive) {
        if (detail != Detail::Elements || type->is(TypeKind::Char))
          return;
        std::optional<int> least = type->is(TypeKind::Int) ? std::nullopt : std::optional(0);
        Norm norm = isRecursive ? Norm{NormKind::Count, type} : Norm{};
        gauges.push_back({{place, norm, Aggregate::Greatest, path}, false, least});
        if (!isRecursive)
          gauges.push_back({{place, norm, Aggregate::Least, path}, false, least});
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

/// Lower is likelier to matter, and easier to read.
unsigned obscurity(const Gauge &gauge) {
  const Feature &feature = gauge.feature;
  if (feature.aggregate != Aggregate::None)
    return gauge.isOccurrence() ? 2 : 3;
  switch (feature.norm.kind) {
  case NormKind::Value:
  case NormKind::Count:
  case NormKind::Is:
    return !gauge.isPrimary || feature.place.path.size() > 2;
  case NormKind::Size:
  case NormKind::Numbers:
    return 2;
  default:
    return 4;
  }
}

} // namespace

bool Gauge::isComparableWith(const Gauge &other) const {
  if (isTest() || other.isTest())
    return false;
  if (isOccurrence() || other.isOccurrence())
    return false;
  // A sum or a bound of numbers is still a number.
  auto isNumber = [](const Gauge &gauge) {
    return gauge.feature.norm.kind == NormKind::Value ||
           gauge.feature.norm.kind == NormKind::Numbers;
  };
  if (feature.norm == other.feature.norm || (isNumber(*this) && isNumber(other)))
    return true;
  auto isCounted = [](const Gauge &gauge) {
    return gauge.isPrimary ||
           (gauge.feature.aggregate == Aggregate::Greatest && gauge.feature.norm.type);
  };
  return isCounted(*this) && isCounted(other) && !(isOfTree && other.isOfTree);
}

Gauges gaugesOf(const Subject &subject, const Function &function, Detail detail, Use use) {
  Collector collector{subject, detail, use};
  if (use == Use::Fact && function.hints.postcondition)
    collector.gauges.push_back({postconditionClause().alternatives[0].terms[0].feature});
  if (use == Use::Fact && detail == Detail::Promised)
    return collector.gauges;
  if (use == Use::Fact)
    collector.visit({Root::Result}, function.resultType);
  else if (use != Use::Trap && subject.demands.matter())
    collector.visit({Root::Depth}, subject.program.types.natural());
  for (unsigned i = 0; i < function.arity; ++i)
    collector.visit({Root::Parameter, i}, function.locals[i].type);
  if (use != Use::Measure)
    collector.addOccurrences();
  if (use != Use::Fact)
    collector.addStrangers();
  Gauges gauges = std::move(collector.gauges);
  for (size_t i = 0, count = gauges.size();
       detail == Detail::Parity && use != Use::Measure && i < count; ++i)
    if (gauges[i].isPrimary && !gauges[i].isOfTree)
      gauges.emplace_back(Gauge{gauges[i].feature}).feature.modulus = 2;
  llvm::stable_sort(gauges, [](const Gauge &left, const Gauge &right) {
    return obscurity(left) < obscurity(right);
  });
  gauges.resize(
      std::min(gauges.size(), use == Use::Measure ? mostGaugesForMeasures : mostGaugesForClaims));
  return gauges;
}

Gauges callGauges(Abstraction &abstraction, const Function &function) {
  constexpr size_t mostCallGauges = 3;
  const Subject &subject = abstraction.subject;
  const std::vector<Call> &calls = abstraction.bodyOf(&function).calls;
  Collector collector{subject, Detail::Basic, Use::Measure};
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
  std::erase_if(collector.gauges, [](const Gauge &gauge) { return !gauge.isPrimary; });
  collector.gauges.resize(std::min(collector.gauges.size(), mostCallGauges));
  return std::move(collector.gauges);
}

} // namespace termcheck::search
