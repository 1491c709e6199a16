// Each rule is given a proof that is accepted, and a near miss that is rejected for the stated
// reason.

#include "Prepared.h"

#include <gmock/gmock.h>

namespace termcheck::kernel {
namespace {

using namespace abstraction;
using testing::HasSubstr;

std::string verdict(const std::string &text, const ProofSteps &steps) {
  Prepared program(text);
  program.acceptEvident();
  return program.verdictOn(by(program["f"], steps));
}

auto failsAt(const std::string &call) {
  return HasSubstr("does not hold at the call '" + call + "'");
}

TEST(Rules, Descent) {
  Step step{.rule = Rule::Descent, .edges = {0}, .places = {{{Root::Parameter, 0}}}};
  std::string start = "f :: [Nat] -> Nat\nf [] = 0\nf (x : xs) = ";
  EXPECT_EQ(verdict(start + "f xs\n", {step}), "accepted");
  EXPECT_EQ(verdict(start + "f (x : xs)\n", {step}), "an argument is not structurally smaller");
}

TEST(Rules, SizeChange) {
  Step step{.rule = Rule::SizeChange, .places = {{{Root::Parameter, 0}, {Root::Parameter, 1}}}};
  std::string start = "f :: Nat -> Nat -> Nat\nf Zero y = y\nf (Suc x) y = ";
  EXPECT_EQ(verdict(start + "f y x\n", {step}), "accepted");
  EXPECT_EQ(verdict(start + "f (Suc y) x\n", {step}), "the size-change principle does not hold");
}

TEST(Rules, Prune) {
  Step step{Rule::Prune, {0}};
  EXPECT_EQ(verdict("f :: Int -> Int\nf n = if n > 1 && n < 1 then f n else 0\n", {step}),
            "accepted");
  EXPECT_THAT(verdict("f :: Int -> Int\nf n = if n > 1 && n < 3 then f n else 0\n", {step}),
              failsAt("f n"));
}

TEST(Rules, Rank) {
  ProofSteps steps{rank(parameter(0))};
  EXPECT_EQ(verdict("f :: Int -> Int\nf n = if n <= 0 then 0 else f (n - 1)\n", steps), "accepted");
  EXPECT_THAT(verdict("f :: Int -> Int\nf n = if n == 0 then 0 else f (n - 1)\n", steps),
              failsAt("f (n - 1)"));
}

TEST(Rules, RankMustNotGrowOnTheOtherCalls) {
  ProofSteps steps{rank(parameter(0)), rank(parameter(1))};
  std::string start = "f :: Nat -> Nat -> Nat\nf m n | m > 0 && n == 0 = f (m - 1) 9\n";
  EXPECT_EQ(verdict(start + "      | n > 0 = f m (n - 1)\n", steps), "accepted");
  EXPECT_THAT(verdict(start + "      | n > 0 = f (m + 1) (n - 1)\n", steps),
              failsAt("f (m + 1) (n - 1)"));
}

TEST(Rules, Phase) {
  ProofSteps steps{{Rule::Phase, {0}, {parameter(1)}}, rank(parameter(0))};
  std::string start = "f :: Int -> Int -> Int\nf x y = if x <= 0 then 0 else ";
  EXPECT_EQ(verdict(start + "f (x + y) (y - 1)\n", steps), "accepted");
  EXPECT_THAT(verdict(start + "f (x + y) y\n", steps), failsAt("f (x + y) y"));
  EXPECT_THAT(verdict(start + "f (x + y) (y - 1)\n", {steps[0]}),
              HasSubstr("leaves a cycle of calls open"));
}

TEST(Rules, Refine) {
  ProofSteps steps{{Rule::Refine}, {Rule::Prune, {0}}};
  std::string start = "f :: Int -> Int\nf n = if n <= 0 then 0 else ";
  EXPECT_EQ(verdict(start + "f (0 - n)\n", steps), "accepted");
  EXPECT_THAT(verdict(start + "f (2 - n)\n", steps), failsAt("f (2 - n)"));
}

TEST(Rules, Split) {
  // Of the four halves of the call, the two that change the sign cannot be taken.
  ProofSteps steps{{Rule::Split, {}, {parameter(0)}},
                   {Rule::Prune, {1, 2}},
                   rank(parameter(0)),
                   rank(-parameter(0))};
  auto program = [](const char *stride) {
    return std::string(
               "f :: Int -> Int\nf n = if n == 0 || n == -1 then 0 else f (if n > 0 then n - ") +
           stride + " else n + 1)\n";
  };
  EXPECT_EQ(verdict(program("1"), steps), "accepted");
  EXPECT_THAT(verdict(program("3"), steps), failsAt("f (if n > 0 then n - 3 else n + 1)"));
}

/// `relation` compares `new` with `old`; the steps for `f` follow the given proof that it is
/// well-founded.
std::string verdictOnRelation(const std::string &relation, const std::string &next) {
  Prepared program("below :: Nat -> Nat -> Bool\nbelow new old = " + relation +
                   "\ndecreases f n = n by below\nf :: Nat -> Nat\nf n = if n == 0 then 0 else " +
                   next + "\n");
  program.acceptEvident();
  program.verdictOn(by(program["f"]->hints.descent.function, {rank(parameter(1))}));
  return program.verdictOn(by(program["f"], {{Rule::Relation}}));
}

TEST(Rules, Relation) {
  EXPECT_EQ(verdictOnRelation("new < old", "f (n - 1)"), "accepted");
  EXPECT_THAT(verdictOnRelation("new < old", "f n"), failsAt("f n"));
  EXPECT_EQ(verdictOnRelation("new <= old", "f n"), "a hint of 'f' is not proved to end");
}

} // namespace
} // namespace termcheck::kernel
