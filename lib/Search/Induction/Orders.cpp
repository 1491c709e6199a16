#include "Orders.h"

#include "Families.h"

#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/SearchLimits.h"

#include <llvm/ADT/BitVector.h>

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

constexpr size_t maxPerFamily = 3, maxFirstComponents = 4, maxAssertions = 12, maxLost = 3;

/// A candidate's value in one state: a number, or the members of a set in order.
using Reading = std::optional<Values>;

bool isBefore(const Value &left, const Value &right) { return std::is_lt(compare(left, right)); }

/// One candidate for each node, and the transitions on which it does not fall.
struct Component {
  TermMeasures measures;
  std::vector<llvm::BitVector> open; ///< By edge.

  size_t edgesDone() const {
    return llvm::count_if(open,
                          [](const llvm::BitVector &own) { return !own.empty() && own.none(); });
  }
};

class OrderFinder {
public:
  OrderFinder(SampledScc &sampled, Budget &work) : scc(sampled), budget(work) {}

  /// Those that grow on none of the `open` transitions, and fall on some.
  std::vector<Component> componentsFor(llvm::ArrayRef<Family> families,
                                       const std::vector<llvm::BitVector> &open) {
    std::vector<Component> found;
    for (const Family &family : families) {
      size_t limit = found.size() + maxPerFamily;
      std::vector<const TermMeasure *> chosen;
      auto extend = [&](auto &self, const std::vector<llvm::BitVector> &left) -> void {
        if (chosen.size() == family.size()) {
          if (left != open) {
            found.push_back({{}, left});
            llvm::append_range(found.back().measures, llvm::make_pointee_range(chosen));
          }
          return;
        }
        for (const TermMeasure &candidate : family[chosen.size()]) {
          chosen.push_back(&candidate);
          if (std::vector<llvm::BitVector> rest = left;
              found.size() < limit && fitsEarlierNodes(chosen, rest))
            self(self, rest);
          chosen.pop_back();
        }
      };
      extend(extend, open);
    }
    llvm::stable_sort(found, [](const Component &left, const Component &right) {
      return left.edgesDone() > right.edgesDone();
    });
    return found;
  }

  Step stepOf(llvm::ArrayRef<Component> tuple) {
    Step step{Rule::Order};
    step.tuples.resize(scc.nodes.size());
    step.lost.resize(scc.edgeCount);
    for (const Component &component : tuple)
      for (auto [own, measure] : llvm::zip(step.tuples, component.measures))
        own.push_back(measure);
    for (unsigned edge = 0; edge < scc.edgeCount; ++edge) {
      if (!tuple.back().open[edge].empty() && tuple.back().open[edge].none())
        step.edges.push_back(edge);
      for (const Component &component : tuple)
        if (component.measures[0].member)
          llvm::append_range(step.lost[edge], lostOn(scc.arcs[edge], component.measures));
    }
    return step;
  }

private:
  Reading read(const TermMeasure &measure, unsigned node, unsigned state) {
    Trial &trial = scc.nodes[node].states[state];
    if (!measure.member) {
      Value number = trial.valueOf(measure.term);
      return number ? Reading(Values{number}) : std::nullopt;
    }
    Values members;
    for (const Term *holder : measure.within)
      members.append(outermostParts(trial.valueOf(holder), holder->type, measure.member,
                                    scc.subject.terms.types));
    llvm::sort(members, isBefore);
    members.erase(
        std::unique(members.begin(), members.end(),
                    [](const Value &left, const Value &right) { return areEqual(left, right); }),
        members.end());
    Values values = trial.variables;
    values.resize(scc.nodes[node].parameters.size() + 1);
    llvm::erase_if(members, [&](const Value &member) {
      values.back() = member;
      return !Trial(scc.subject.terms, budget, values).holds(measure.term).value_or(false);
    });
    return members;
  }

  /// Compares the last of `chosen` with itself and with those before it.
  bool fitsEarlierNodes(llvm::ArrayRef<const TermMeasure *> chosen,
                        std::vector<llvm::BitVector> &open) {
    for (unsigned edge = 0; edge < scc.edgeCount; ++edge) {
      const SampledScc::Arc &arc = scc.arcs[edge];
      unsigned source = arc.source.value();
      if (std::max(source, arc.target) + 1 != chosen.size())
        continue;
      for (unsigned i = 0; i < arc.transitions.size(); ++i) {
        if (!open[edge][i])
          continue;
        budget.spend();
        Reading before = read(*chosen[source], source, arc.transitions[i].first);
        Reading after = read(*chosen[arc.target], arc.target, arc.transitions[i].second);
        if (!before || !after)
          return false;
        if (chosen[0]->member) {
          if (!std::includes(before->begin(), before->end(), after->begin(), after->end(),
                             isBefore))
            return false;
          open[edge][i] = after->size() == before->size();
        } else {
          const BigInt &old = before->front()->number, &next = after->front()->number;
          if (next > old)
            return false;
          open[edge][i] = next == old || old < 0;
        }
      }
    }
    return true;
  }

  /// The terms in a call, and the first elements of its lists, that may name a lost member.
  TermList candidatesForLost(const SampledScc::Arc &arc, const Type *member) const {
    const Subject &subject = scc.subject;
    TermList roots = scc.nodes[arc.source.value()].places, candidates;
    roots.push_back(arc.site.guard);
    llvm::append_range(roots, arc.site.arguments);
    for (const Term *term : subtermsOf(roots)) {
      TermList parts{term};
      if (term->type->decl)
        if (const auto &link = subject.shapes.of(term->type).link)
          for (unsigned i = 0; i < subject.terms.types.fields(term->type, link->tag).size(); ++i)
            if (i != link->rest) {
              parts.push_back(subject.terms.field(term, link->tag, i));
              llvm::append_range(parts, placesOf(subject, parts.back()));
            }
      for (const Term *part : parts)
        if (isSameSort(part->type, member))
          addOnce(candidates, part);
    }
    return candidates;
  }

  /// A few terms, of which one is a lost member in each transition that loses any.
  TermList lostOn(const SampledScc::Arc &arc, const TermMeasures &measures) {
    unsigned source = arc.source.value();
    std::vector<std::pair<Trial *, Values>> losses;
    for (auto [from, to] : arc.transitions) {
      Values before = read(measures[source], source, from).value(),
             after = read(measures[arc.target], arc.target, to).value(), lost;
      std::set_difference(before.begin(), before.end(), after.begin(), after.end(),
                          std::back_inserter(lost), isBefore);
      if (!lost.empty())
        losses.emplace_back(&scc.nodes[source].states[from], std::move(lost));
    }
    TermList candidates = candidatesForLost(arc, measures[0].member), chosen;
    auto namedBy = [](const Term *term) {
      return [term](const std::pair<Trial *, Values> &loss) {
        Value value = loss.first->valueOf(term);
        return value && std::binary_search(loss.second.begin(), loss.second.end(), value, isBefore);
      };
    };
    while (!losses.empty() && !candidates.empty() && chosen.size() < maxLost) {
      const Term *best = *std::max_element(
          candidates.begin(), candidates.end(), [&](const Term *left, const Term *right) {
            return llvm::count_if(losses, namedBy(left)) < llvm::count_if(losses, namedBy(right));
          });
      if (std::erase_if(losses, namedBy(best)) == 0)
        break;
      chosen.push_back(best);
    }
    return chosen;
  }

  SampledScc &scc;
  Budget &budget;
};

/// What an argument is changed by: the constants and the places that are added or taken away.
TermList stridesOf(const SampledScc &scc, unsigned node) {
  TermList strides;
  for (const Term *term : subtermsOf(scc.termsFrom(node)))
    if (term->is(Primitive::Add) || term->is(Primitive::Subtract))
      for (const Term *operand : term->operands)
        if (operand->is(TermKind::Integer) ? operand->value.abs() > 1
                                           : llvm::is_contained(scc.nodes[node].places, operand))
          addOnce(strides, operand);
  return strides;
}

} // namespace

std::vector<Step> proposeOrders(SampledScc &scc, Budget &budget) {
  OrderFinder finder(scc, budget);
  std::vector<llvm::BitVector> all;
  for (const SampledScc::Arc &edge : scc.edges())
    all.emplace_back(edge.transitions.size(), true);
  std::vector<Step> steps;
  std::vector<Component> unfinished;
  std::vector<Family> families = familiesOf(scc), hinted = hintedFamiliesOf(scc);
  for (Component &component : finder.componentsFor(hinted.empty() ? families : hinted, all))
    if (component.edgesDone() > 0 && steps.size() < limits.maxOrdersTried.value)
      steps.push_back(finder.stepOf(component));
    else if (component.edgesDone() == 0 && unfinished.size() < maxFirstComponents)
      unfinished.push_back(std::move(component));
  // What falls on only some runs of each call needs a second component for the others.
  for (const Component &first : unfinished)
    if (steps.size() < limits.maxOrdersTried.value)
      if (std::vector<Component> second = finder.componentsFor(families, first.open);
          !second.empty() && second[0].edgesDone() > 0)
        steps.push_back(finder.stepOf({first, second[0]}));
  return steps;
}

TermList proposeAssertions(SampledScc &scc, unsigned node, Budget &budget) {
  TermPool &terms = scc.subject.terms;
  SampledScc::Node &own = scc.nodes[node];
  const Term *zero = terms.integer(0);
  TermList candidates;
  for (const SampledScc::Node &hinted : scc.nodes)
    if (const Hint &hint = hinted.function->hints.postcondition)
      for (const Term *atom : atomsOf(scc.subject, bodyOf(scc.subject, *hint.function)))
        for (const Term *filled : fillings(terms, atom, own.places))
          addOnce(candidates, filled);
  for (const Term *modulus : moduliOf(scc, node))
    for (const Term *place : own.places)
      if (place->type->isNumber())
        candidates.push_back(terms.less(place, modulus));
  for (const Term *number : numbersOf(scc, node)) {
    candidates.append({terms.less(zero, number), terms.atMost(zero, number)});
    for (const Term *stride : stridesOf(scc, node))
      if (stride != number)
        candidates.push_back(terms.equal(terms.primitive(Primitive::Mod, number, stride), zero));
  }
  for (const ValueNorm &norm : normsOf(scc))
    for (const Term *observed : observationsOf(scc, node, norm))
      if (norm.isTest())
        candidates.append({observed, terms.negate(observed)});
      else
        candidates.push_back(terms.atMost(observed, zero));

  Sampler sampler = samplerFor(scc.subject, scc.termsFrom(node));
  std::vector<Trial> strangers;
  for (unsigned round = 0; round < limits.transitionsPerEdge; ++round)
    if (std::optional<Values> values = sampleFor(sampler, own.parameters, round))
      strangers.emplace_back(terms, budget, std::move(*values));
  llvm::erase_if(candidates, [&](const Term *candidate) {
    auto holds = [&](Trial &state) { return state.holds(candidate).value_or(false); };
    return own.states.empty() || !llvm::all_of(own.states, holds) || llvm::all_of(strangers, holds);
  });
  candidates.resize(std::min(candidates.size(), maxAssertions));
  return candidates;
}

} // namespace termcheck::search
