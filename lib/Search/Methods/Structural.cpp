// The methods that need no solver: they compare arguments in the structural order, on sight.
//
// `descent` picks one argument of each function that never grows and sometimes shrinks, such as
// `xs` in `f (_ : xs) = f xs` (the subterm criterion: Hirokawa and Middeldorp, 2004). Where no
// single argument does, as in `f (Suc x) y = f y x`, `sizeChange` follows all of them along every
// path (Lee, Jones and Ben-Amram, 2001).

#include "Method.h"

#include "termcheck/Kernel/SizeChange.h"

namespace termcheck::search {

using namespace abstraction;
using namespace kernel;

namespace {

using Places = llvm::SmallVector<Place, 1>;

/// The arguments that have a size, with tuples and closures taken apart.
Places placesOf(const Subject &subject, const core::Function &function) {
  Places places;
  auto add = [&](auto &self, const Place &place, const core::Type *type) -> void {
    if (places.size() == maxSizeChangePlaces || type->is(core::TypeKind::Int) ||
        type->is(core::TypeKind::Char))
      return;
    bool isProduct = type->decl && type->decl->constructors.size() == 1 &&
                     !subject.shapes.of(type).isRecursive &&
                     place.path.size() <= limits.maxPathLength;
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
std::optional<Step> descendFrom(Abstraction &abstraction, const Scc &scc,
                                llvm::ArrayRef<Places> places,
                                llvm::ArrayRef<llvm::SmallVector<unsigned, 4>> leaving,
                                const Place &first) {
  Step step{.rule = Rule::Descent, .places = std::vector<Places>(scc.nodes.size())};
  step.places[0] = {first};
  for (llvm::SmallVector<unsigned, 8> pending{0}; !pending.empty();)
    for (unsigned index : leaving[pending.pop_back_val()]) {
      const Edge &edge = scc.edges[index];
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

/// For each node; or empty, if some node has no argument with a size.
std::vector<Places> placesOf(const Problem &problem) {
  std::vector<Places> places;
  for (const core::Function *node : problem.scc.nodes)
    if (places.emplace_back(placesOf(problem.abstraction.subject, *node)).empty())
      return {};
  return places;
}

/// Where the user has given a measure, the proof should speak of that.
bool hasNoHint(const Problem &problem) { return llvm::none_of(problem.scc.nodes, hasMeasureHint); }

Proposal findDescent(Problem &problem) {
  const Scc &scc = problem.scc;
  std::vector<Places> places = placesOf(problem);
  if (places.empty())
    return {};
  std::vector<llvm::SmallVector<unsigned, 4>> leaving(scc.nodes.size());
  for (unsigned i = 0; i < scc.edges.size(); ++i)
    leaving[scc.edges[i].source].push_back(i);
  std::optional<Step> best;
  for (const Place &first : places[0]) {
    std::optional<Step> step = descendFrom(problem.abstraction, scc, places, leaving, first);
    if (step && (!best || step->edges.size() > best->edges.size()))
      best = std::move(step);
    if (best && best->edges.size() == scc.edges.size())
      break;
  }
  return {std::move(best)};
}

Proposal findSizeChange(Problem &problem) {
  std::vector<Places> places = placesOf(problem);
  if (places.empty() || !satisfiesSizeChange(problem.abstraction, problem.scc, places))
    return {};
  return {Step{.rule = Rule::SizeChange, .places = std::move(places)}};
}

/// A `decreases` hint leaves the calls that a constructor guards to this method.
bool hasNoHintOrIsCorecursive(const Problem &problem) {
  return hasNoHint(problem) || llvm::any_of(problem.scc.edges, [&](const Edge &edge) {
           Transition transition = transitionOf(problem.abstraction, edge);
           Place depth{Root::Depth};
           return problem.abstraction.compare(depth, transition.after, depth, transition.before) ==
                  Order::Smaller;
         });
}

} // namespace

const Method methods::descent{"descent", hasNoHintOrIsCorecursive, findDescent, true};
const Method methods::sizeChange{"size-change", hasNoHint, findSizeChange, true};

} // namespace termcheck::search
