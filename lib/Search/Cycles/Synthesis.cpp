#include "Synthesis.h"

namespace termcheck::search {

using namespace kernel;
using logic::Answer;
using logic::LinearProgram;
using logic::Variable;

constexpr unsigned mostRounds = 40, mostUnknownsToThin = 12;
/// A phase measure is taken to fall below this, which is as true as below zero, and says more.
constexpr int phaseMargin = 1000;

/// One linear program, whose unknowns are the factors of the measures.
class Synthesis::Encoding {
public:
  Encoding(Synthesis &owner, Progress wanted, llvm::ArrayRef<Feature> stale)
      : synthesis(owner), progress(wanted), program(owner.abstraction.session),
        encodedCases(owner.edges.size()) {
    std::vector<Flag> fresh;
    for (const Gauges &gauges : synthesis.nodeGauges) {
      firstUnknown.push_back(unknowns.size());
      for (size_t i = 0; i <= gauges.size(); ++i) {
        Sum unknown = Sum::of(unknowns.emplace_back(program.newUnknown()));
        program.requireZero(unknown, isZero.emplace_back(program.newFlag()));
        if (!stale.empty() && i < gauges.size() && !llvm::is_contained(stale, gauges[i].feature))
          for (int sign : {1, -1})
            program.requireAtLeastZero(unknown * sign - 1, fresh.emplace_back(program.newFlag()));
      }
    }
    if (!stale.empty())
      program.requireAny(fresh);
    for (size_t i = 0; progress != Progress::PartOfEdge && i < synthesis.edges.size(); ++i)
      falling.push_back(program.newFlag());
  }

  std::optional<Step> run() {
    for (unsigned round = 0; round < mostRounds; ++round) {
      encodeNewCases();
      if (!propose())
        return std::nullopt;
      Step step{.rule = progress == Progress::Unbounded ? Rule::Phase : Rule::Rank,
                .measures = measures()};
      Answer broken = findBreach(step);
      if (broken != Answer::Satisfiable)
        return broken == Answer::Unsatisfiable ? std::optional(std::move(step)) : std::nullopt;
    }
    return std::nullopt;
  }

private:
  using Flag = LinearProgram::Flag;

  void encodeNewCases() {
    for (size_t i = 0; i < synthesis.edges.size(); ++i)
      for (size_t &done = encodedCases[i]; done < synthesis.edges[i].cases.size(); ++done) {
        const Polyhedron &polyhedron = synthesis.edges[i].cases[done];
        const Edge &edge = synthesis.cycle.edges[i];
        Flag falls =
            progress == Progress::PartOfEdge ? falling.emplace_back(program.newFlag()) : falling[i];
        Sum drop = slack(polyhedron, edge.source, edge.target, {});
        program.requireAtLeastZero(drop);
        program.requireAtLeastZero(drop - 1, falls);
        if (progress != Progress::Unbounded)
          program.requireAtLeastZero(slack(polyhedron, edge.source, {}, falls), falls);
      }
  }

  /// Requires that the source's measure, less the target's, is a positive mix of the polyhedron's
  /// bounds plus a constant, and gives that constant.
  Sum slack(const Polyhedron &polyhedron, unsigned source, std::optional<unsigned> target,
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
      size_t count = synthesis.nodeGauges[node].size();
      for (size_t i = 0; i <= count; ++i)
        add(i < count ? *value++ : 1, unknowns[firstUnknown[node] + i], sign);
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

  /// Leaves in `program` a solution with few features, which is easier to read and likelier to
  /// hold.
  bool propose() {
    std::vector<Flag> assumed = falling;
    if (!mayAllFall || !(mayAllFall = program.solve(assumed))) {
      assumed = {program.newFlag()};
      program.requireAny(falling, assumed[0]);
      if (!program.solve(assumed))
        return false;
      llvm::copy_if(falling, std::back_inserter(assumed),
                    [&](Flag flag) { return program.isOn(flag); });
    }
    claimed = assumed;
    std::vector<BigInt> values = program.scaledValues(unknowns);
    for (size_t i = 0; i < unknowns.size(); ++i)
      if (values[i] == 0 && (synthesis.nodeGauges.size() > 1 || i + 1 < unknowns.size()))
        assumed.push_back(isZero[i]);
    if (synthesis.nodeGauges.size() > 1 && unknowns.size() > mostUnknownsToThin)
      return true;
    for (size_t i = unknowns.size(); i-- > 0;) {
      assumed.push_back(isZero[i]);
      if (values[i] != 0 && !program.solve(assumed))
        assumed.pop_back();
      else if (values[i] != 0)
        values = program.scaledValues(unknowns);
    }
    return true;
  }

  std::vector<Linear> measures() const {
    std::vector<BigInt> values = program.scaledValues(unknowns);
    bool isAlone = synthesis.nodeGauges.size() == 1;
    BigInt divisor = 0;
    for (size_t i = 0; i + isAlone < values.size(); ++i)
      divisor = divisor.gcd(values[i]);
    divisor = std::max(divisor, BigInt(1));
    std::vector<Linear> made;
    const BigInt *value = values.data();
    for (const Gauges &gauges : synthesis.nodeGauges) {
      Linear &measure = made.emplace_back();
      for (const Gauge &gauge : gauges)
        if (BigInt factor = (value++)->div(divisor); factor != 0)
          measure.terms.push_back({gauge.feature, factor});
      measure.constant =
          (value++)->div(divisor) + (progress == Progress::Unbounded ? phaseMargin : 0);
    }
    return made;
  }

  /// Looks for cases that break the step, and lists in it the edges on which it falls.
  Answer findBreach(Step &step) {
    Abstraction &abstraction = synthesis.abstraction;
    logic::Context &logic = abstraction.logic;
    std::vector<std::pair<unsigned, Formula>> unclaimed;
    Answer result = Answer::Unsatisfiable;
    for (unsigned i = 0; i < synthesis.edges.size(); ++i) {
      const Edge &edge = synthesis.cycle.edges[i];
      Transition transition = transitionOf(abstraction, edge);
      Sum before = abstraction.measure(step.measures[edge.source], transition.before);
      Sum after = abstraction.measure(step.measures[edge.target], transition.after);
      bool isPhase = step.rule == Rule::Phase;
      Formula strict = isPhase ? logic.above(before, after) : falls(logic, before, after);
      Formula weak = isPhase ? logic.atLeast(before, after) : doesNotGrow(logic, before, after);
      bool isClaimed = progress != Progress::PartOfEdge && llvm::is_contained(claimed, falling[i]);
      Answer answer = synthesis.refute(synthesis.edges[i], isClaimed ? strict : weak);
      if (answer == Answer::Unknown)
        return answer;
      if (answer == Answer::Satisfiable)
        result = answer;
      isClaimed ? step.edges.push_back(i) : unclaimed.push_back({i, strict});
    }
    for (auto [i, strict] : unclaimed)
      if (result == Answer::Unsatisfiable &&
          abstraction.proves(synthesis.edges[i].condition, strict))
        step.edges.push_back(i);
    llvm::sort(step.edges);
    return result;
  }

  Synthesis &synthesis;
  Progress progress;
  LinearProgram program;
  /// For each node, one for each gauge and then the constant.
  std::vector<Variable> unknowns;
  std::vector<size_t> firstUnknown, encodedCases;
  std::vector<Flag> isZero, falling, claimed;
  bool mayAllFall = true;
};

Synthesis::Synthesis(Abstraction &owner, const Cycle &ranked, std::vector<Gauges> gauges,
                     std::vector<Formula> conditions)
    : abstraction(owner), cycle(ranked), nodeGauges(std::move(gauges)) {
  for (size_t i = 0; i < cycle.edges.size(); ++i) {
    EdgeData &data = edges.emplace_back(EdgeData{conditions[i]});
    Transition transition = transitionOf(abstraction, cycle.edges[i]);
    for (const Gauge &gauge : nodeGauges[cycle.edges[i].source])
      data.values.push_back(abstraction.measure({{{gauge.feature, 1}}}, transition.before));
    for (const Gauge &gauge : nodeGauges[cycle.edges[i].target])
      data.values.push_back(abstraction.measure({{{gauge.feature, 1}}}, transition.after));
  }
}

Answer Synthesis::refute(EdgeData &edge, Formula claim) {
  logic::Context &logic = abstraction.logic;
  logic::Model model;
  // Most claims hold, and that is quicker to show without all the other gauges.
  if (!logic.isFalse(claim) && abstraction.proves(edge.condition, claim))
    return Answer::Unsatisfiable;
  Answer answer =
      abstraction.check(logic.all({edge.condition, logic.negate(claim)}), &model, edge.values);
  if (answer == Answer::Satisfiable)
    edge.cases.push_back(polyhedronAround(logic, edge.condition, model, edge.values));
  return answer;
}

std::optional<Step> Synthesis::find(Progress progress, llvm::ArrayRef<Feature> stale) {
  // Often what an edge states outright is enough, however many cases it has.
  if (!std::exchange(hasCases, true)) {
    for (EdgeData &edge : edges)
      edge.cases = {polyhedronOver(abstraction.logic, edge.condition, edge.values)};
    std::optional<Step> step = Encoding(*this, progress, stale).run();
    if (step)
      return step;
    for (EdgeData &edge : edges) {
      edge.cases.clear();
      refute(edge, abstraction.logic.truth(false));
    }
  }
  return Encoding(*this, progress, stale).run();
}

} // namespace termcheck::search
