#include "Prepared.h"

#include "termcheck/Explain/Claims.h"
#include "termcheck/Explain/Names.h"
#include "termcheck/Explain/Reasons.h"

#include <gtest/gtest.h>

namespace termcheck::explain {
namespace {

struct Described : Prepared {
  using Prepared::Prepared;
  logic::Session session{UINT32_MAX};
  Claims none;
  Abstraction abstraction{subject, allOf(none), kernel.totality(), session};
  Names names{abstraction};

  const State &firstCall() { return abstraction.bodyOf((*this)["f"]).calls.at(0).callee; }
};

TEST(Notation, LeavesNoMinusSignInAComparison) {
  std::vector<Addend> gap{{"k", 1}, {"n", -2}};
  EXPECT_EQ(sumText(gap, -1), "k - 2 * n - 1");
  EXPECT_EQ(sumText({{"n", -1}}, 100), "100 - n");
  EXPECT_EQ(comparisonText(gap, -1, Comparison::AtLeast), "2 * n < k");
  EXPECT_EQ(comparisonText(gap, 3, Comparison::AtLeast), "2 * n ≤ k + 3");
  EXPECT_EQ(comparisonText(gap, 3, Comparison::AtLeast, /*isCode=*/true), "2 * n <= k + 3");
  EXPECT_EQ(comparisonText({{"n", 1}}, -2, Comparison::Unequal), "n ≠ 2");
}

TEST(Names, AreTheUsersOwn) {
  Described program("f :: [Int] -> Int -> Int\nf all@(x : rest) n | x > n = f rest (n + x)\n");
  const State &call = program.firstCall();
  EXPECT_EQ(program.names.symbol(call.arguments[0]), "rest");
  EXPECT_EQ(program.names.symbol(call.arguments[1]), "n + x");
  EXPECT_EQ(program.names.formula(call.isMade), "all ≠ [] ∧ n < x");
}

TEST(Names, DoNotGiveAWholeTheNameOfItsPart) {
  Described program("f :: [Int] -> Int\nf (0 : xs) = f xs\nf xs = 1\n");
  const Symbol *tail = program.firstCall().arguments[0];
  EXPECT_EQ(program.names.symbol(tail), "xs");
  EXPECT_NE(program.names.symbol(tail->parent), "xs");
}

TEST(Names, CallAResultByItsText) {
  Described program("f :: Nat -> Nat\nf n = f (f (n + 1))\n");
  EXPECT_EQ(program.names.symbol(program.firstCall().result), "f (n + 1)");
}

TEST(Claims, AreWrittenAsPatterns) {
  Described program("f :: [Nat] -> Maybe (Nat, [Nat])\nf xs = Nothing\n");
  Norm length{NormKind::Count, program["f"]->locals[0].type};
  Feature rest{{Root::Result, 0, {{1, 0}, {0, 1}}}, length}, whole{{Root::Parameter, 0}, length};
  EXPECT_EQ(describeClause(program.abstraction, *program["f"], {{{{{whole, 1}, {rest, -1}}, -1}}}),
            "f xs = Just (_, r) ⇒ |r| < |xs|");
}

TEST(Reasons, NameTheMeasureAndTheFactsThatItNeeds) {
  Prepared program("f :: Nat -> Nat -> Nat\nf k n = if k <= n then n else f k (f k (n + 1))\n");
  Claims grows = claim(program["f"], result() + -parameter(1));
  ASSERT_EQ(program.verdictOn(kernel::FactsProof{grows, {}}), "accepted");
  ReasonWriter writer;
  ASSERT_EQ(program.verdictOn(by(program["f"], {rank(parameter(0) + -parameter(1), {0, 1})}, grows),
                              &writer),
            "accepted");
  EXPECT_EQ(writer.reasons, (Reasons{{program["f"], "k - n falls, given what f returns"}}));
}

} // namespace
} // namespace termcheck::explain
