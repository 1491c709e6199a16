// Each method proves what the ones before it do not, and the kernel accepts what it proposes.

#include "Searching.h"

#include <gmock/gmock.h>

namespace termcheck::search {
namespace {

using kernel::Rule;
using testing::Contains;
using testing::ElementsAre;

/// The rules of the proof that `stage` finds and `earlier` does not.
std::vector<Rule> rulesFor(const std::string &text, const char *stage,
                           const char *earlier = nullptr) {
  Searching program(text);
  EXPECT_FALSE(earlier && program.search(earlier).isComplete);
  SccResult found = program.search(stage);
  EXPECT_EQ(program.verdictOn(by(program["f"], found.steps, Workbench::factsIn(found.consulted))),
            "accepted");
  std::vector<Rule> rules;
  for (const kernel::Step &step : found.steps)
    rules.push_back(step.rule);
  return rules;
}

TEST(Methods, DescentIsLexicographic) {
  EXPECT_THAT(
      rulesFor("f Zero n = Suc n\nf (Suc m) Zero = f m 1\nf (Suc m) (Suc n) = f m (f (Suc m) n)\n",
               "structure"),
      ElementsAre(Rule::Descent, Rule::Descent));
}

TEST(Methods, SizeChangeFollowsArgumentsThatSwap) {
  EXPECT_THAT(rulesFor("f Zero y = y\nf (Suc x) y = f y x\n", "structure"),
              ElementsAre(Rule::SizeChange));
}

TEST(Methods, PruningRemovesACallThatIsNeverMade) {
  EXPECT_THAT(rulesFor("f :: Int -> Int\nf n = if n > 1 && n < 1 then f n else 0\n", "measures",
                       "structure"),
              ElementsAre(Rule::Prune));
}

TEST(Methods, CallingContextsSeeTheNextGuard) {
  EXPECT_THAT(
      rulesFor(
          "f :: Int -> Int\nf n = if n == 0 then 0 else if n > 0 then f (n - 1) else f (n + 1)\n",
          "facts", "measures"),
      Contains(Rule::Refine));
}

TEST(Methods, PhasesWaitForANumberToTurnNegative) {
  EXPECT_THAT(rulesFor("f :: Int -> Int -> Int\nf x y = if x > 0 then f (x + y) (y - 1) else 0\n",
                       "cases", "facts"),
              Contains(Rule::Phase));
}

TEST(Synthesis, FindsTheShortestMeasureInLowestTerms) {
  Searching program(
      "f :: Int -> Int -> Int -> Int\nf i n sum = if i < n then f (i + 2) n (sum + i) else sum\n");
  SccResult found = program.search("measures");
  ASSERT_EQ(found.steps.size(), 1U);
  EXPECT_EQ(found.steps[0].measures[0].terms, (-parameter(0) + parameter(1)).terms);
}

TEST(Synthesis, AddsManyArgumentsUpWithOneUnknown) {
  constexpr int count = 2 * 96;
  std::string type, others;
  for (int i = 1; i < count; ++i) {
    type += "Nat -> ";
    others += " x" + std::to_string(i);
  }
  Searching program("f :: " + type + "Nat -> Nat\nf x" + others + " = if x == 0 then 0 else f" +
                    others + " (x - 1)\n");
  SccResult found = program.search("measures");
  ASSERT_TRUE(found.isComplete);
  EXPECT_EQ(found.steps[0].measures[0].terms.size(), size_t{count});
}

TEST(Synthesis, FindsTheOneFallingCallInALargeRing) {
  constexpr int count = 80;
  std::string text = "f :: Int -> Int\nf n = g0 n\n";
  for (int i = 0; i < count; ++i)
    text +=
        "g" + std::to_string(i) + " n = " +
        (i + 1 < count ? "g" + std::to_string(i + 1) + " n\n" : "if n > 0 then f (n - 1) else 0\n");
  EXPECT_THAT(rulesFor(text, "measures", "structure"), ElementsAre(Rule::Rank));
}

TEST(SccSearch, KeepsTheStepsThatRemovedCallsAndNamesTheHopelessOne) {
  Searching program("f :: Nat -> Int -> Int\nf m n | m > 0 = f (m - 1) n\n      | n == 1 = f m 2\n"
                    "      | n == 2 = f m 1\n      | n > 9 = f m (n + 1)\n");
  SccResult found = program.search("facts");
  EXPECT_FALSE(found.isComplete);
  ASSERT_FALSE(found.steps.empty());
  EXPECT_THAT(found.steps[0].edges, ElementsAre(0));
  ASSERT_TRUE(found.hopeless);
  EXPECT_EQ(found.hopeless->edges[0].hops[0].call, 3U);
}

} // namespace
} // namespace termcheck::search
