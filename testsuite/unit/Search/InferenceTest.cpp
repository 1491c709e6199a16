#include "Claims/Invariants.h"
#include "Claims/TemplateDomain.h"
#include "Loops/Loops.h"
#include "Ranking/Polyhedron.h"
#include "Searching.h"

#include <gmock/gmock.h>

namespace termcheck::search {
namespace {

using testing::Contains;
using testing::ElementsAre;

const char *const halving =
    "half :: Nat -> Nat\nhalf (Suc (Suc n)) = Suc (half n)\nhalf _ = 0\n"
    "double :: Nat -> Nat\ndouble n = if n == 0 then 0 else 2 + double (n - 1)\n"
    "f :: Nat -> Nat\nf n = if n == 0 then 0 else double (f (half n))\n";

/// Whether `clauses` imply `goal ≥ 0` of any call of `function`.
bool implies(Searching &program, const core::Function *function, llvm::ArrayRef<Clause> clauses,
             const Linear &goal) {
  Workbench bench(program.context, limits.structureWork, {});
  State state{function};
  for (const core::Local &local : function->parameters())
    state.arguments.push_back(bench.abstraction.symbols.atom(local.type));
  state.result = bench.abstraction.symbols.atom(function->resultType);
  return bench.abstraction.proves(bench.abstraction.holds(Claims{{function, clauses}}, state),
                                  bench.abstraction.holds(Clause{{goal}}, state));
}

TEST(Facts, AreInferredOnlyForResultsThatAQuestionReads) {
  Searching program(halving);
  EXPECT_TRUE(program.search("facts").isComplete);
  EXPECT_THAT(program.inferences.names, ElementsAre("half"));
}

TEST(Facts, AreAsStrongAsTheirDomainAndNoStronger) {
  Searching program(halving);
  const core::Function *half = program["half"];
  auto says = [&](const Domain &domain, const Linear &goal) {
    return implies(program, half, program.context.facts.about(*half, domain), goal);
  };
  Linear shrinks = parameter(0) + -result(), halves = shrinks + -result();
  EXPECT_TRUE(says(domains::sizes, shrinks));
  EXPECT_FALSE(says(domains::sizes, halves));
  EXPECT_TRUE(says(domains::basic, halves));
  EXPECT_FALSE(says(domains::basic, halves + -1));
}

TEST(Facts, AreWeakenedAgainWhenACalleesAre) {
  // No sample is large enough to reach the last clause, and only `g` shows it to the solver.
  Searching program(
      "f, g :: Nat -> Nat\nf n = if n == 0 then 0 else if n < 7 then f (n - 1) else g n\n"
      "g n = if n == 0 then f 0 else if n * n < 1000000 then g (n - 1) else n + 1\n");
  llvm::ArrayRef<Clause> facts = program.context.facts.about(*program["f"], domains::sizes);
  EXPECT_FALSE(implies(program, program["f"], facts, parameter(0) + -result()));
  EXPECT_TRUE(implies(program, program["f"], facts, parameter(0) + -result() + 1));
}

TEST(TemplateDomain, RaisesABoundJustFarEnough) {
  Searching program(halving);
  const core::Function &half = *program["half"];
  TemplateDomain guess(
      makeTemplates(program.subject, half,
                    claimCandidates(program.subject, half, domains::sizes, ClaimKind::Fact),
                    domains::sizes, ClaimKind::Fact, {}, {}));
  auto observe = [&](int argument, int value) {
    core::Values arguments{core::makeNumber(argument)};
    return guess.observe({half, arguments, core::makeNumber(value)}, program.subject.shapes);
  };
  EXPECT_TRUE(observe(2, 1));
  EXPECT_TRUE(implies(program, &half, guess.clauses(), parameter(0) + -result() + -1));
  EXPECT_FALSE(observe(6, 3));
  EXPECT_TRUE(observe(0, 0));
  EXPECT_FALSE(implies(program, &half, guess.clauses(), parameter(0) + -result() + -1));
  EXPECT_TRUE(implies(program, &half, guess.clauses(), parameter(0) + -result()));
  EXPECT_TRUE(observe(0, 50));
  EXPECT_TRUE(guess.clauses().empty());
}

TEST(Invariants, AreInferredOnlyOnTheWayToTheirTarget) {
  Searching program(
      "go, other :: Nat -> Nat -> Nat\ngo i n = if i == n then 0 else go (i + 1) n\n"
      "other i n = if i == n then 0 else other (i + 1) n\nf n = go 0 n + other 0 n\n");
  Workbench outline(program.context, limits.structureWork, {});
  kernel::Functions roots{program["f"]};
  kernel::Scope scope = kernel::scopeOf(outline.abstraction, roots);
  InvariantBase base(outline, roots, scope);
  const Claims &found = base.leadingTo({program["go"]}, &domains::basic).claims;
  ASSERT_EQ(found.size(), 1U);
  EXPECT_TRUE(
      implies(program, program["go"], found.at(program["go"]), parameter(1) + -parameter(0)));
}

TEST(Polyhedron, IsTheCaseThatTheModelTakes) {
  logic::Context logic;
  Sum x = Sum::of(logic.newVariable()), y = Sum::of(logic.newVariable());
  Formula either = logic.any({logic.above(x, 0), logic.above(y, 0)});
  logic::Model model;
  model.values[x.terms()[0].variable] = 3;
  EXPECT_THAT(polyhedronAround(either, {}, model, {x, y}).atLeastZero, ElementsAre(x - 1));
  EXPECT_TRUE(polyhedronOver(either, {}, {x, y}).atLeastZero.empty());
  EXPECT_THAT(polyhedronOver(logic.all({logic.above(x, y), logic.above(y, 0)}), {}, x).atLeastZero,
              Contains(x - 2));
}

TEST(Loops, ARunThatNeverRepeatsNeedsARecurrentSet) {
  Searching program("f :: Int -> Int\nf n = if n == 0 then 1 else n * f (n - 1)\n");
  LoopSearch loops(program.context, *program["f"]);
  EXPECT_FALSE(loops.trySmallInputs());
  std::optional<kernel::LoopProof> loop = loops.tryHarder();
  ASSERT_TRUE(loop && loop->recurrentSet);
  EXPECT_EQ(program.verdictOn(*loop), "accepted");
}

} // namespace
} // namespace termcheck::search
