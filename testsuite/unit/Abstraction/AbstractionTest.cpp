#include "Prepared.h"

#include "termcheck/Search/Concrete.h"
#include "termcheck/Search/Sampler.h"

#include <gtest/gtest.h>

namespace termcheck::abstraction {
namespace {

TEST(Demands, AreInferredFromTheBody) {
  Prepared program(R"(
codata S = Cons Nat S
tailS (Cons _ s) = s
mapS f (Cons x s) = Cons (f x) (mapS f s)
everyOther (Cons x s) = Cons x (everyOther (tailS s))
weave (Cons x s) t = Cons x (weave t s)
echo (Cons x s) = Cons x (echo (echo s))
nth :: Nat -> S -> Nat
nth n (Cons x s) = if n == 0 then x else nth (n - 1) s
)");
  const Demands &demands = program.subject.demands;
  constexpr int64_t one = Demand::unit;
  EXPECT_EQ(demands.need(*program["tailS"], 0), (Demand{one, one}));
  EXPECT_EQ(demands.need(*program["mapS"], 1), (Demand{one, 0}));
  EXPECT_EQ(demands.need(*program["everyOther"], 0), (Demand{2 * one, 0}));
  EXPECT_EQ(demands.need(*program["weave"], 0), (Demand{one / 2, one / 2}));
  EXPECT_EQ(demands.need(*program["weave"], 1), (Demand{one / 2, 0}));
  EXPECT_EQ(demands.need(*program["echo"], 0), (Demand{one, 0}));
  EXPECT_TRUE(demands.need(*program["nth"], 1).isUnbounded);
}

TEST(CallGraph, UnfoldsAHelperIntoTheFunctionThatItServes) {
  Prepared program(
      "f :: Int -> Int\nf n = step (n > 0) n\nstep b n = if b then f (n - 1) else 0\n");
  EXPECT_TRUE(program.subject.graph[program["f"]].isProcedure);
  EXPECT_FALSE(program.subject.graph[program["step"]].isProcedure);
}

TEST(Specialize, KeepsTheValueOfHigherOrderCode) {
  Prepared program(R"(
data Box = Box (Int -> Int)
compose [] k = k
compose (g : gs) k = compose gs (g . k)
f :: Int -> Int -> Int
f a b = let { ops = [(+ a), (* 2), if a < b then negate else abs]; Box h = Box (compose ops id) }
        in h b + sum (map ($ b) ops)
)");
  for (int a = -2; a <= 2; ++a)
    for (int b = -2; b <= 2; ++b) {
      core::Evaluator evaluator(1000, {});
      ASSERT_EQ(evaluator.call(*program["f"], {core::makeNumber(a), core::makeNumber(b)}),
                core::Outcome::Returned);
      auto last = [&](int x) { return a < b ? -x : std::abs(x); };
      EXPECT_EQ(evaluator.result()->number, last((b + a) * 2) + (b + a) + b * 2 + last(b));
    }
}

/// Random arguments for a function, and a feature of every kind on them.
struct Features : testing::Test {
  Prepared program{"data T = L | M | N T Int T | U T\n"
                   "f :: T -> [(Nat, [Nat])] -> Nat -> [Nat] -> Nat\nf _ _ n _ = n\n"};
  const core::Function &f = *program["f"];
  const core::Type *tree = f.locals[0].type, *naturals = f.locals[3].type;
  Place ofTree{Root::Parameter, 0}, ofList{Root::Parameter, 1};
  std::vector<Feature> features{
      {ofTree, {NormKind::Size}},
      {ofTree, {NormKind::Numbers}},
      {ofTree, {NormKind::Count, tree}},
      {ofTree, {NormKind::Height, nullptr, 0}},
      {ofTree, {NormKind::CountTag, tree, 0}},
      {{Root::Parameter, 0, {{2, 1}}}},
      {ofList, {NormKind::Count, naturals}},
      {ofList, {}, Aggregate::Least, {{1, 0}, {0, 0}}},
      {ofList, {NormKind::Count, naturals}, Aggregate::Greatest, {{1, 0}, {0, 1}}},
      {ofList, {}, Aggregate::Occurrences, {{1, 0}, {0, 0}}, {Root::Parameter, 2}},
      {ofList, {}, Aggregate::Difference, {{1, 0}, {0, 0}}, {Root::Parameter, 3}},
      {.place = ofTree, .norm = {NormKind::Size}, .modulus = 3}};
  search::Sampler sampler{program.subject.shapes, {}};
  logic::Session session{UINT32_MAX};
  Claims none;

  Abstraction newAbstraction() {
    return {program.subject, allOf(none), program.kernel.totality(), session};
  }
  std::optional<BigInt> realValue(const Feature &feature, const core::Values &values) {
    return search::readConcrete(feature, {f, values}, program.subject.shapes);
  }
};

TEST_F(Features, MeanTheSameOnSymbolsAsOnValues) {
  Abstraction abstraction = newAbstraction();
  for (unsigned round = 0; round < 100; ++round) {
    core::Values values = sampler.arguments(f, round % 6).value();
    State state{&f};
    for (auto [value, parameter] : llvm::zip(values, f.parameters()))
      state.arguments.push_back(abstraction.symbols.fromValue(value, parameter.type));
    for (const Feature &feature : features) {
      std::optional<BigInt> real = realValue(feature, values);
      Reading reading = abstraction.read(feature, state);
      EXPECT_EQ(reading.isPresent, abstraction.logic.truth(real.has_value()));
      EXPECT_TRUE(!real || reading.value == *real)
          << "feature " << &feature - features.data() << ", round " << round;
    }
  }
}

/// The arguments are unknown, and said to equal real values. The axioms must allow all the features
/// to have their real values at once; and for a norm they must allow no other.
TEST_F(Features, HaveAxiomsThatAreTrueOfUnknownValues) {
  for (unsigned round = 0; round < 40; ++round) {
    Abstraction abstraction = newAbstraction();
    logic::Context &logic = abstraction.logic;
    const State &state = abstraction.bodyOf(&f).state;
    core::Values values = sampler.arguments(f, round % 5).value();
    std::vector<Formula> equalities, readings;
    for (auto [argument, value] : llvm::zip(state.arguments, values))
      equalities.push_back(abstraction.symbols.equal(
          argument, abstraction.symbols.fromValue(value, argument->type)));
    Formula areReal = logic.all(equalities);
    for (const Feature &feature : features) {
      std::optional<BigInt> real = realValue(feature, values);
      Reading reading = abstraction.read(feature, state);
      readings.push_back(real ? logic.all({reading.isPresent, logic.equal(reading.value, *real)})
                              : logic.negate(reading.isPresent));
      EXPECT_TRUE(hasKey(feature.aggregate) || abstraction.proves(areReal, readings.back()))
          << "feature " << &feature - features.data() << ", round " << round;
    }
    EXPECT_EQ(abstraction.check(logic.all({areReal, logic.all(readings)})),
              logic::Answer::Satisfiable)
        << "round " << round;
  }
}

TEST_F(Features, BringTheSameAxiomsWhateverElseHasBeenRead) {
  Abstraction abstraction = newAbstraction();
  const State &state = abstraction.bodyOf(&f).state;
  Formula isLarge = abstraction.logic.atLeast(abstraction.read(features[0], state).value, 5);
  std::vector<Formula> before = abstraction.dependenciesOf(isLarge).axioms;
  for (const Feature &feature : features)
    abstraction.read(feature, state);
  Sum ofPart = abstraction.read({{Root::Parameter, 0, {{2, 0}}}, {NormKind::Size}}, state).value;
  EXPECT_EQ(abstraction.dependenciesOf(isLarge).axioms, before);
  EXPECT_GT(abstraction.dependenciesOf(isLarge, ofPart).axioms.size(), before.size());
}

} // namespace
} // namespace termcheck::abstraction
