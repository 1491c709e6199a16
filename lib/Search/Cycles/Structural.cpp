#include "Structural.h"

#include "termcheck/Kernel/SizeChange.h"

namespace termcheck::search {

using namespace abstraction;
using namespace kernel;

namespace {

using Places = llvm::SmallVector<Place, 1>;

/// The arguments that have a size, with tuples and closures taken apart.
Places placesOf(const Subject &subject, const core::Function &function) {
  constexpr size_t deepestPath = 6;
  Places places;
  auto add = [&](auto &self, const Place &place, const core::Type *type) -> void {
    if (places.size() == mostSizeChangePlaces || type->is(core::TypeKind::Int) ||
        type->is(core::TypeKind::Char))
      return;
    bool isProduct = type->decl && type->decl->constructors.size() == 1 &&
                     !subject.shapes.of(type).isRecursive && place.path.size() < deepestPath;
    if (!isProduct || type->is(core::DataForm::Ordinary))
      places.push_back(place);
    for (unsigned i = 0; isProduct && i < type->decl->constructors[0].fields.size(); ++i) {
      Place inner = place;
      inner.path.push_back({0, i});
      self(self, inner, subject.program.types.fields(type, 0)[i]);
    }
  };
  if (subject.demands.matter())
    places.push_back({Root::Depth});
  for (unsigned i = 0; i < function.arity; ++i)
    add(add, Place{Root::Parameter, i}, function.locals[i].type);
  return places;
}

/// Gives node 0 its place `first`, and each other node the place that best follows from a caller's.
std::optional<Step> descendFrom(Abstraction &abstraction, const Cycle &cycle,
                                llvm::ArrayRef<Places> places,
                                llvm::ArrayRef<llvm::SmallVector<unsigned, 4>> leaving,
                                const Place &first) {
  Step step{.rule = Rule::Descent, .places = std::vector<Places>(cycle.nodes.size())};
  step.places[0] = {first};
  for (llvm::SmallVector<unsigned, 8> pending{0}; !pending.empty();)
    for (unsigned index : leaving[pending.pop_back_val()]) {
      const Edge &edge = cycle.edges[index];
      Transition transition = transitionOf(abstraction, edge);
      Places &chosen = step.places[edge.target];
      Order best = Order::Unknown;
      const Place *bestPlace = nullptr;
      for (const Place &place : chosen.empty() ? places[edge.target] : chosen)
        if (Order order = abstraction.compare(place, transition.after, step.places[edge.source][0],
                                              transition.before);
            order > best) {
          best = order;
          bestPlace = &place;
        }
      if (!bestPlace)
        return std::nullopt;
      if (chosen.empty()) {
        chosen = {*bestPlace};
        pending.push_back(edge.target);
      }
      if (best == Order::Smaller)
        step.edges.push_back(index);
    }
  llvm::sort(step.edges);
  return step.edges.empty() ? std::nullopt : std::optional(std::move(step));
}

} // namespace

std::optional<Step> findStructuralStep(Abstraction &abstraction, const Cycle &cycle) {
  std::vector<Places> places;
  for (const core::Function *node : cycle.nodes)
    if (places.emplace_back(placesOf(abstraction.subject, *node)).empty())
      return std::nullopt;
  std::vector<llvm::SmallVector<unsigned, 4>> leaving(cycle.nodes.size());
  for (unsigned i = 0; i < cycle.edges.size(); ++i)
    leaving[cycle.edges[i].source].push_back(i);

  std::optional<Step> best;
  for (const Place &first : places[0]) {
    std::optional<Step> step = descendFrom(abstraction, cycle, places, leaving, first);
    if (step && step->edges.size() == cycle.edges.size())
      return step;
    if (step && (!best || step->edges.size() > best->edges.size()))
      best = std::move(step);
  }
  if (!best && satisfiesSizeChange(abstraction, cycle, places))
    return Step{.rule = Rule::SizeChange, .places = std::move(places)};
  return best;
}

} // namespace termcheck::search
