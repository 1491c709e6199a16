// What the kernel asks of a proof as a whole. RulesTest.cpp has the rules one by one.

#include "Prepared.h"

#include <gmock/gmock.h>

namespace termcheck::kernel {
namespace {

using namespace abstraction;
using testing::HasSubstr;

const char *const countDown = "f :: Int -> Int\nf n = if n == 0 then 0 else f (n - 1)\n"
                              "ten = f 10\nbad = f (-1)\n";
const char *const notThisProgram = "the proof is not of this program's cycles of calls";

TEST(Kernel, AnInvariantMustHoldFromTheRoot) {
  Prepared program(countDown);
  auto from = [&](const char *root) {
    return program.verdictOn(
        by(program[root], {rank(parameter(0))}, {}, claim(program["f"], parameter(0))));
  };
  EXPECT_EQ(from("f"), "'f' is proved only for some arguments");
  EXPECT_THAT(from("bad"), HasSubstr("does not hold at the call 'f (-1)'"));
  EXPECT_EQ(from("ten"), "accepted");
  EXPECT_TRUE(program.kernel.isTotal(program["ten"]));
  EXPECT_FALSE(program.kernel.isTotal(program["f"]));
}

TEST(Kernel, EverySccMustBeClosed) {
  Prepared program("f :: Nat -> Nat\nf n = if n == 0 then 0 else f (n - 1)\n");
  auto with = [&](const ProofSteps &steps) { return program.verdictOn(by(program["f"], steps)); };
  EXPECT_EQ(program.verdictOn(TotalityProof{{program["f"]}}), notThisProgram);
  EXPECT_THAT(with({}), HasSubstr("leaves a cycle of calls open"));
  EXPECT_THAT(with({rank(parameter(0), {})}), HasSubstr("leaves a cycle of calls open"));
  EXPECT_THAT(with({rank(parameter(0)), rank(parameter(0))}), HasSubstr("has too many steps"));
  EXPECT_THAT(with({rank(parameter(7))}),
              HasSubstr("names a parameter or a hint that is not there"));
  EXPECT_EQ(with({rank(result())}), "a measure reads a result");
  EXPECT_EQ(with({rank(parameter(0))}), "accepted");
}

TEST(Kernel, AProofMayOrderTheCallsButNotLeaveOneOut) {
  Prepared program("f :: Nat -> Nat -> Nat\nf m n | m > 0 && n == 0 = f (m - 1) 9\n"
                   "      | n > 0 = f m (n - 1)\n");
  const core::Function *f = program["f"];
  auto withCalls = [&](const std::vector<unsigned> &calls, unsigned falling) {
    SccProof part{{{f}, {}}, {rank(parameter(0), {falling}), rank(parameter(1))}};
    for (unsigned call : calls)
      part.scc.edges.push_back({0, 0, {{f, call}}});
    return program.verdictOn(TotalityProof{{f}, {}, {}, {part}});
  };
  EXPECT_EQ(withCalls({0}, 0), notThisProgram);
  EXPECT_EQ(withCalls({0, 0}, 0), notThisProgram);
  EXPECT_EQ(withCalls({0, 2}, 0), notThisProgram);
  EXPECT_THAT(withCalls({1, 0}, 0), HasSubstr("does not hold at the call 'f m (n - 1)'"));
  EXPECT_EQ(withCalls({1, 0}, 1), "accepted");
}

TEST(Kernel, AFactIsProvedBeforeItIsUsed) {
  Prepared program("f :: Nat -> Nat -> Nat\nf k n = if k <= n then n else f k (f k (n + 1))\n");
  const core::Function *f = program["f"];
  Claims grows = claim(f, result() + -parameter(1));
  ProofSteps steps{rank(parameter(0) + -parameter(1), {0, 1})};
  EXPECT_THAT(program.verdictOn(by(f, steps)), HasSubstr("at the call 'f k (f k (n + 1))'"));
  EXPECT_EQ(program.verdictOn(by(f, steps, grows)), "a fact about 'f' is used before it is proved");
  EXPECT_EQ(program.verdictOn(FactsProof{claim(f, result() + -parameter(1) + -1), {}}),
            "a side condition of 'f' does not hold");
  EXPECT_EQ(program.verdictOn(FactsProof{grows, {}}), "accepted");
  EXPECT_EQ(program.verdictOn(by(f, steps, grows)), "accepted");
}

TEST(Kernel, AFactSaysNothingBeforeItsCallReturns) {
  Prepared program("f :: Int -> Int\nf n = 1 + f n\n");
  Claims neverReturns = claim(program["f"], {{}, -1});
  EXPECT_EQ(program.verdictOn(FactsProof{neverReturns, {}}), "accepted");
  EXPECT_THAT(program.verdictOn(by(program["f"], {{Rule::Prune, {0}}}, neverReturns)),
              HasSubstr("does not hold at the call 'f n'"));
}

TEST(Kernel, FactsAreClaimedOfOneComponentAndOfValuesOnly) {
  Prepared program("f, g :: Nat -> Nat\nf n = f n\ng n = g n\n");
  Claims both = claim(program["f"], result());
  both.merge(claim(program["g"], result()));
  EXPECT_THAT(program.verdictOn(FactsProof{both, {}}), HasSubstr("not mutually recursive"));
  EXPECT_EQ(program.verdictOn(FactsProof{claim(program["f"], {{{{{Root::Depth}}, 1}}}), {}}),
            "a fact reads more than the arguments and the result");
}

TEST(Kernel, AFalseHintFailsEvenBesideATrueProof) {
  auto withMeasure = [](const std::string &measure) {
    Prepared program("decreases f m n = " + measure +
                     "\nf :: Nat -> Nat -> Nat\nf m n = if m == 0 then n else f (m - 1) n\n");
    program.acceptEvident();
    return program.verdictOn(by(program["f"], {rank(parameter(0))}));
  };
  EXPECT_EQ(withMeasure("m + n"), "accepted");
  EXPECT_THAT(withMeasure("n"), HasSubstr("does not hold at the call 'f (m - 1) n'"));
}

LoopProof loopFrom(const core::Function *entry, int start, std::optional<RecurrentSet> set = {}) {
  return {{.entry = entry, .arguments = {core::makeNumber(start)}, .fuel = 20}, std::move(set)};
}

TEST(Kernel, RunningLongIsNoLoop) {
  Prepared program(countDown);
  const core::Function *f = program["f"];
  RecurrentSet negative{0, {}, claim(f, parameter(0).complement()), {f}};
  EXPECT_EQ(program.verdictOn(loopFrom(f, 1000)), "the witness for 'f' does not loop");
  EXPECT_EQ(program.verdictOn(loopFrom(f, 1000, negative)),
            "a side condition of 'f' does not hold");
  EXPECT_EQ(program.verdictOn(loopFrom(f, 1000, RecurrentSet{0, {}, {}, {f}})),
            "a side condition of 'f' does not hold");
  EXPECT_FALSE(program.kernel.diverges(f));
  EXPECT_EQ(program.verdictOn(loopFrom(f, -1, negative)), "accepted");
  EXPECT_TRUE(program.kernel.diverges(f));
}

TEST(Kernel, AnErrorLeavesARecurrentSet) {
  Prepared program("f :: Int -> Int\nf n = if n == 1000 then error \"enough\" else f (n + 1)\n");
  const core::Function *f = program["f"];
  EXPECT_EQ(program.verdictOn(loopFrom(f, 0, RecurrentSet{0, {}, {}, {f}})),
            "a side condition of 'f' does not hold");
  EXPECT_EQ(program.verdictOn(
                loopFrom(f, 1001, RecurrentSet{0, {}, claim(f, parameter(0) + -1001), {f}})),
            "accepted");
}

TEST(Kernel, ARecurrentSetUsesNoFactThatMayRestOnAHint) {
  Prepared program("ensures f n r = r >= 0\nf :: Int -> Int\nf n = f (n + 1)\n");
  const core::Function *f = program["f"];
  ASSERT_EQ(program.verdictOn(FactsProof{claim(f, result()), {}}), "accepted");
  EXPECT_EQ(program.verdictOn(loopFrom(f, 0, RecurrentSet{0, claim(f, result()), {}, {f}})),
            "a recurrent set uses a fact that may rest on a hint");
  EXPECT_EQ(program.verdictOn(loopFrom(f, 0, RecurrentSet{0, {}, {}, {f}})), "accepted");
}

TEST(Kernel, AWitnessMustBeAValueOfItsTypeThatMeetsTheRequirement) {
  Prepared program("requires f n = n /= 3\nf :: Nat -> Nat\nf n = f n\n");
  auto from = [&](int n) { return program.verdictOn(loopFrom(program["f"], n)); };
  EXPECT_EQ(from(-1), "a witness does not fit its function");
  EXPECT_EQ(from(3), "a witness does not meet its function's 'requires'");
  EXPECT_EQ(from(4), "accepted");
}

} // namespace
} // namespace termcheck::kernel
