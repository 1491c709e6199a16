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
nth :: Nat -> S -> Nat
nth n (Cons x s) = if n == 0 then x else nth (n - 1) s
)");
  const Demands &demands = program.subject.demands;
  EXPECT_EQ(demands.need(*program["tailS"], 0), (Demand{1, 1}));
  EXPECT_EQ(demands.need(*program["mapS"], 1), (Demand{1, 0}));
  EXPECT_EQ(demands.need(*program["everyOther"], 0), (Demand{2, 0}));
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

TEST(Features, MeanTheSameOnSymbolsAsOnValues) {
  Prepared program(
      "data T = L | N T Int T\nf :: T -> [(Nat, [Nat])] -> Nat -> [Nat] -> Nat\nf _ _ n _ = n\n");
  const core::Function &f = *program["f"];
  const core::Type *tree = f.locals[0].type,
                   *naturals = f.locals[1].type->arguments[0]->arguments[1];
  Place ofTree{Root::Parameter, 0}, ofList{Root::Parameter, 1};
  const Feature features[] = {
      {ofTree, {NormKind::Size}},
      {ofTree, {NormKind::Numbers}},
      {ofTree, {NormKind::Height, nullptr, 0}},
      {ofTree, {NormKind::CountTag, tree, 0}},
      {{Root::Parameter, 0, {{1, 1}}}},
      {ofList, {NormKind::Count, naturals}},
      {ofList, {}, Aggregate::Least, {{1, 0}, {0, 0}}},
      {ofList, {NormKind::Count, naturals}, Aggregate::Greatest, {{1, 0}, {0, 1}}},
      {ofList, {}, Aggregate::Occurrences, {{1, 0}, {0, 0}}, {Root::Parameter, 2}},
      {ofList, {}, Aggregate::Strangers, {{1, 0}, {0, 0}}, {Root::Parameter, 3}},
      {.place = ofTree, .norm = {NormKind::Size}, .modulus = 3}};
  search::Sampler sampler(program.subject.shapes, {});
  logic::Session session(UINT32_MAX);
  Claims none;
  Abstraction abstraction(program.subject, none, program.kernel.totality(), session);
  for (unsigned round = 0; round < 100; ++round) {
    core::Values values = sampler.arguments(f, round % 6).value();
    State state{&f};
    for (auto [value, parameter] : llvm::zip(values, f.parameters()))
      state.arguments.push_back(abstraction.symbols.fromValue(value, parameter.type));
    for (const Feature &feature : features) {
      std::optional<BigInt> real =
          search::readConcrete(feature, {f, values}, program.subject.shapes);
      Reading reading = abstraction.read(feature, state);
      EXPECT_EQ(reading.isPresent, abstraction.logic.truth(real.has_value()));
      EXPECT_TRUE(!real || reading.value == *real)
          << "feature " << &feature - features << ", round " << round;
    }
  }
}

} // namespace
} // namespace termcheck::abstraction
