#include "Synthesis.h"

namespace termcheck::search {

using namespace kernel;
using logic::Answer;
using logic::LinearProgram;
using logic::Variable;

/// A phase's measure is taken to fall below minus this, which is as true as below zero, and says
/// more.
constexpr int phaseMargin = 1000;
/// The edges that a lazy synthesis starts with, and the most that one candidate adds.
constexpr size_t edgesPerRound = 4;

/// The linear program. A flag switches on each requirement that it may do without.
class RankingSynthesis::Encoding {
public:
  Encoding(RankingSynthesis &owner, const RankingGoal &wanted)
      : shape(owner.shape), scc(owner.scc), goal(wanted), program(owner.bench.session),
        encodedCases(owner.edges.size()), edgeFalls(owner.edges.size()) {
    for (unsigned i = 0; i < shape.unknownCount; ++i)
      program.requireZero(Sum::of(unknowns.emplace_back(program.newUnknown())),
                          isZero.emplace_back(program.newFlag()));
    if (!goal.usedFeatures.empty())
      program.requireAny(flagsForUsing(goal.usedFeatures));
  }

  void addNewCases(llvm::ArrayRef<EdgeData> edges) {
    for (size_t i = 0; i < edges.size(); ++i)
      for (size_t &done = encodedCases[i]; done < edges[i].cases.size(); ++done) {
        if (done == 0 || !goal.needsWholeEdge)
          edgeFalls[i] = falling.emplace_back(program.newFlag());
        const Polyhedron &polyhedron = edges[i].cases[done];
        const Edge &edge = scc.edges[i];
        Flag falls = *edgeFalls[i];
        Sum drop = farkasConstant(polyhedron, edge.source, edge.target, {});
        program.requireAtLeastZero(drop);
        program.requireAtLeastZero(drop - 1, falls);
        if (goal.needsLowerBound)
          program.requireAtLeastZero(farkasConstant(polyhedron, edge.source, {}, falls), falls);
      }
  }

  /// A measure for each node that suits the cases so far: one that falls on all of them if there is
  /// one, and else on some.
  std::optional<std::vector<Linear>> propose() {
    claimed = falling;
    mayAllFall = mayAllFall && program.solve(claimed);
    if (!mayAllFall) {
      claimed = {program.newFlag()};
      program.requireAny(falling, claimed[0]);
      if (!program.solve(claimed))
        return std::nullopt;
      llvm::copy_if(falling, std::back_inserter(claimed),
                    [&](Flag flag) { return program.isOn(flag); });
    }
    if (shape.hasOneConstant || unknowns.size() <= limits.maxUnknownsToThin)
      thin();
    return measures();
  }

  /// Whether the last proposal is meant to fall on all of an edge.
  bool claimsToFall(unsigned edge) const {
    return goal.needsWholeEdge && edgeFalls[edge] && llvm::is_contained(claimed, *edgeFalls[edge]);
  }

  /// Whether any measure but a constant does not grow on the cases so far.
  bool allowsAnyMeasure() {
    Flag isWanted = program.newFlag();
    program.requireAny(flagsForUsing({}), isWanted);
    return program.solve(isWanted);
  }

private:
  using Flag = LinearProgram::Flag;

  /// Flags, each of which makes the measure use a feature that is not `excluded`.
  std::vector<Flag> flagsForUsing(llvm::ArrayRef<Feature> excluded) {
    std::vector<Flag> flags;
    std::vector<bool> isDone(unknowns.size());
    for (const auto &terms : shape.terms)
      for (const auto &[unknown, value] : terms) {
        if (value.terms.empty() || isDone[unknown] ||
            llvm::is_contained(excluded, value.terms[0].feature))
          continue;
        isDone[unknown] = true;
        for (int sign : {1, -1})
          program.requireAtLeastZero(Sum::of(unknowns[unknown], sign) - 1,
                                     flags.emplace_back(program.newFlag()));
      }
    return flags;
  }

  /// Requires that m(source) - m(target) - Σ λᵢbᵢ has no variable left, and gives the constant c
  /// that is left. Without a target it does so for m(source) alone.
  Sum farkasConstant(const Polyhedron &polyhedron, unsigned source, std::optional<unsigned> target,
                     std::optional<Flag> when) {
    std::map<Variable, Sum> factors;
    Sum constant;
    auto add = [&](const Sum &sum, Variable unknown, int sign) {
      for (const Sum::Term &term : sum.terms())
        factors[term.variable] += Sum::of(unknown, term.factor * sign);
      constant += Sum::of(unknown, sum.constant() * sign);
    };
    const Sum *value = polyhedron.observed.data();
    auto addMeasure = [&](unsigned node, int sign) {
      for (const MeasureTemplate::Term &term : shape.terms[node])
        add(*value++, unknowns[term.unknown], sign);
    };
    addMeasure(source, 1);
    if (target)
      addMeasure(*target, -1);
    for (const Sum &bound : polyhedron.atLeastZero) {
      Variable multiplier = program.newUnknown();
      program.requireAtLeastZero(Sum::of(multiplier));
      add(bound, multiplier, -1);
    }
    for (const auto &entry : factors)
      program.requireZero(entry.second, when);
    return constant;
  }

  /// Sets to zero as many unknowns as it can, the last and most obscure first. A short measure is
  /// easier to read, and likelier to hold in the cases not yet seen.
  void thin() {
    std::vector<Flag> assumed = claimed;
    std::vector<BigInt> values = program.scaledValues(unknowns);
    for (size_t i = 0; i + shape.hasOneConstant < unknowns.size(); ++i)
      if (values[i] == 0)
        assumed.push_back(isZero[i]);
    for (size_t i = unknowns.size(); i-- > 0;) {
      assumed.push_back(isZero[i]);
      if (values[i] == 0)
        continue;
      if (program.solve(assumed))
        values = program.scaledValues(unknowns);
      else
        assumed.pop_back();
    }
  }

  /// The last solution, in lowest terms. A single constant can be rounded down in that.
  std::vector<Linear> measures() const {
    std::vector<BigInt> values = program.scaledValues(unknowns);
    BigInt divisor = 0;
    for (size_t i = 0; i + shape.hasOneConstant < values.size(); ++i)
      divisor = divisor.gcd(values[i]);
    divisor = std::max(divisor, BigInt(1));
    std::vector<Linear> made;
    for (const auto &terms : shape.terms) {
      Linear &measure = made.emplace_back(Linear{{}, goal.needsLowerBound ? 0 : phaseMargin});
      for (const auto &[unknown, value] : terms)
        if (BigInt factor = values[unknown].div(divisor); factor != 0) {
          for (const Linear::Term &term : value.terms)
            measure.terms.push_back({term.feature, factor});
          measure.constant += value.constant * factor;
        }
    }
    return made;
  }

  const MeasureTemplate &shape;
  const Scc &scc;
  const RankingGoal &goal;
  LinearProgram program;
  std::vector<Variable> unknowns;
  std::vector<Flag> isZero; ///< For each unknown.
  std::vector<size_t> encodedCases;
  /// The flags that make the measure fall: one for each edge, or for each case if parts will do.
  std::vector<Flag> falling, claimed;
  std::vector<std::optional<Flag>> edgeFalls;
  bool mayAllFall = true;
};

/// Proposes and tests candidates, until one holds or none is left.
class RankingSynthesis::Search {
public:
  Search(RankingSynthesis &owner, const RankingGoal &wanted)
      : synthesis(owner), abstraction(owner.abstraction), goal(wanted), encoding(owner, wanted) {}

  std::optional<Step> run() {
    for (size_t round = 1; synthesis.bench.context.allows(round, limits.maxSynthesisRounds);
         ++round) {
      encoding.addNewCases(synthesis.edges);
      std::optional<std::vector<Linear>> measures = encoding.propose();
      if (!measures) {
        // A measure may yet fall on an edge that is not in the program.
        if (synthesis.isLazy && encoding.allowsAnyMeasure() &&
            synthesis.admitEdges(synthesis.nextToAdmit))
          continue;
        break;
      }
      Step step{.rule = goal.needsLowerBound ? Rule::Rank : Rule::Phase,
                .measures = std::move(*measures)};
      Answer isBroken = test(step);
      if (isBroken == Answer::Unsatisfiable)
        return step;
      if (isBroken == Answer::Unknown)
        break;
    }
    return std::nullopt;
  }

private:
  /// That the step's measure falls on an edge, and that it does not grow.
  std::pair<Formula, Formula> claimsOn(const Step &step, unsigned index) {
    logic::Context &logic = abstraction.logic;
    const Edge &edge = synthesis.scc.edges[index];
    Transition transition = transitionOf(abstraction, edge);
    Sum before = abstraction.measure(step.measures[edge.source], transition.before);
    Sum after = abstraction.measure(step.measures[edge.target], transition.after);
    if (goal.needsLowerBound)
      return {falls(logic, before, after), doesNotGrow(logic, before, after)};
    return {logic.above(before, after), logic.atLeast(before, after)};
  }

  /// Looks for cases that break the step. If there are none, lists in it the edges on which it
  /// falls.
  Answer test(Step &step) {
    size_t count = synthesis.edges.size(), broken = 0;
    for (size_t tested = 0; tested < count && (!synthesis.isLazy || broken < edgesPerRound);
         ++tested, nextToTest = (nextToTest + 1) % count) {
      auto [strict, weak] = claimsOn(step, nextToTest);
      Answer answer =
          synthesis.refute(nextToTest, encoding.claimsToFall(nextToTest) ? strict : weak,
                           &step.measures[synthesis.scc.edges[nextToTest].source]);
      if (answer == Answer::Unknown)
        return answer;
      broken += answer == Answer::Satisfiable;
    }
    if (broken > 0)
      return Answer::Satisfiable;
    for (unsigned i = 0; i < count; ++i)
      if (encoding.claimsToFall(i) ||
          abstraction.proves(synthesis.edges[i].condition, claimsOn(step, i).first))
        step.edges.push_back(i);
    return Answer::Unsatisfiable;
  }

  RankingSynthesis &synthesis;
  Abstraction &abstraction;
  const RankingGoal &goal;
  Encoding encoding;
  /// Each test goes on where the last one stopped, so that wrong candidates cost one pass in all.
  unsigned nextToTest = 0;
};

RankingSynthesis::RankingSynthesis(Workbench &owner, const Scc &ranked,
                                   llvm::ArrayRef<Formula> conditions, MeasureTemplate measures)
    : bench(owner), abstraction(owner.abstraction), scc(ranked), shape(std::move(measures)),
      // Where each node has unknowns of its own, a few edges say nothing about the rest.
      isLazy(shape.hasOneConstant && scc.edges.size() > limits.maxEagerEdges) {
  for (Formula condition : conditions)
    edges.push_back({condition});
}

llvm::ArrayRef<Sum> RankingSynthesis::valuesOn(unsigned index) {
  std::vector<Sum> &values = edges[index].values;
  if (values.empty()) {
    const Edge &edge = scc.edges[index];
    Transition transition = transitionOf(abstraction, edge);
    for (const MeasureTemplate::Term &term : shape.terms[edge.source])
      values.push_back(abstraction.measure(term.value, transition.before));
    for (const MeasureTemplate::Term &term : shape.terms[edge.target])
      values.push_back(abstraction.measure(term.value, transition.after));
  }
  return values;
}

Answer RankingSynthesis::refute(unsigned edge, Formula claim, const Linear *measure) {
  logic::Context &logic = abstraction.logic;
  Formula condition = edges[edge].condition;
  // This is the question that the kernel will ask. It is also quicker without the other features.
  if (!logic.isFalse(claim) && abstraction.proves(condition, claim))
    return Answer::Unsatisfiable;
  Counterexample found{edge, {}, logic.all({condition, logic.negate(claim)}), valuesOn(edge), {}};
  Answer answer = abstraction.check(found.question, &found.model, valuesOn(edge));
  if (answer != Answer::Satisfiable)
    return Answer::Unknown;
  edges[edge].cases.push_back(
      polyhedronAround(condition, abstraction.dependenciesOf(condition, valuesOn(edge)),
                       found.model, valuesOn(edge)));
  if (measure)
    found.measure = *measure;
  last = std::move(found);
  return answer;
}

bool RankingSynthesis::admitEdges(size_t count) {
  size_t admitted = 0;
  for (; nextToAdmit < edges.size() && admitted < count; ++nextToAdmit) {
    llvm::ArrayRef<Sum> values = valuesOn(nextToAdmit);
    size_t half = values.size() / 2;
    bool changesNothing = isLazy && values.take_front(half).equals(values.drop_front(half));
    if (!changesNothing && edges[nextToAdmit].cases.empty())
      admitted += refute(nextToAdmit, abstraction.logic.truth(false)) == Answer::Satisfiable;
  }
  return admitted > 0;
}

std::optional<Step> RankingSynthesis::find(const RankingGoal &goal) {
  if (!std::exchange(isStarted, true)) {
    if (!isLazy) {
      // Often what each edge states outright is enough, however many cases it has.
      for (unsigned i = 0; i < edges.size(); ++i)
        edges[i].cases = {polyhedronOver(
            edges[i].condition, abstraction.dependenciesOf(edges[i].condition, valuesOn(i)),
            valuesOn(i))};
      if (std::optional<Step> step = Search(*this, goal).run())
        return step;
      for (EdgeData &edge : edges)
        edge.cases.clear();
    }
    admitEdges(isLazy ? edgesPerRound : edges.size());
  }
  std::optional<Step> step = Search(*this, goal).run();
  if (!step && last)
    bench.context.tracer.refuted(abstraction, scc, *last);
  return step;
}

} // namespace termcheck::search
