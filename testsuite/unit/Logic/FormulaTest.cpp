#include "termcheck/Logic/Solver.h"

#include <gtest/gtest.h>

namespace termcheck::logic {
namespace {

struct Logic : testing::Test {
  Context logic;
  Session session{UINT32_MAX};
  Solver solver{logic, session};
  Sum x = Sum::of(logic.newVariable()), y = Sum::of(logic.newVariable());

  Answer check(Formula question, Model *model = nullptr) {
    return solver.check(question, logic.dependenciesOf(question), model);
  }

  bool proves(Formula hypothesis, Formula goal) {
    return check(logic.all({hypothesis, logic.negate(goal)})) == Answer::Unsatisfiable;
  }

  /// The axioms of `term` must allow its real value at every small x and y.
  template <typename Real>
  void expectAllows(const Sum &term, Real real) {
    for (int i = -5; i <= 5; ++i)
      for (int j = -5; j <= 5; ++j)
        if (std::optional<BigInt> value = real(BigInt(i), BigInt(j))) {
          Formula point =
              logic.all({logic.equal(x, i), logic.equal(y, j), logic.equal(term, *value)});
          EXPECT_EQ(check(point), Answer::Satisfiable) << i << " " << j;
        }
  }
};

TEST_F(Logic, AComparisonAndItsOppositeAreOneAtom) {
  EXPECT_EQ(logic.above(x, y), logic.negate(logic.atLeast(y, x)));
  EXPECT_EQ(logic.atLeast(x * 2, 1), logic.atLeast(x, 1));
  EXPECT_TRUE(logic.isFalse(logic.equal(x * 2, 1)));
}

TEST_F(Logic, AxiomsAllowEveryRealValue) {
  expectAllows(logic.product(x, y), [](const BigInt &i, const BigInt &j) { return i * j; });
  expectAllows(logic.monus(x, y),
               [](const BigInt &i, const BigInt &j) { return i < j ? 0 : i - j; });
  expectAllows(logic.quotient(x, y), [](const BigInt &i, const BigInt &j) {
    return j == 0 ? std::nullopt : std::optional(i.div(j));
  });
}

TEST_F(Logic, DivisionByTwoOrMoreShrinksOnlyPositiveNumbers) {
  Formula shrinks = logic.above(x, logic.quotient(x, y));
  EXPECT_TRUE(proves(logic.all({logic.atLeast(x, 1), logic.atLeast(y, 2)}), shrinks));
  EXPECT_FALSE(proves(logic.all({logic.atLeast(x, 1), logic.atLeast(y, 1)}), shrinks));
  EXPECT_FALSE(proves(logic.atLeast(y, 2), shrinks));
}

TEST_F(Logic, ASquareIsAtLeastItsRoot) {
  EXPECT_TRUE(proves(logic.truth(true), logic.atLeast(logic.product(x, x), x)));
}

TEST_F(Logic, AQuestionBringsOnlyTheAxiomsThatItDependsOn) {
  Sum gap = logic.monus(x, 1);
  logic.monus(y, 1);
  EXPECT_EQ(logic.dependenciesOf(logic.atLeast(gap, 1)).axioms.size(), 1U);
}

TEST_F(Logic, AnAxiomOfAGroupNeedsItsVariableAndSomePartOfTheGroup) {
  Group outer = logic.newGroup(noGroup);
  Sum part = Sum::of(logic.newVariable(logic.newGroup(outer)));
  logic.define(x.terms()[0].variable, outer, logic.above(x, part));
  EXPECT_TRUE(logic.dependenciesOf(logic.above(x, y)).axioms.empty());
  EXPECT_TRUE(logic.dependenciesOf(logic.above(part, y)).axioms.empty());
  EXPECT_TRUE(proves(logic.above(part, y), logic.above(x, y)));
}

TEST_F(Logic, AnAnswerDoesNotDependOnEarlierQuestions) {
  logic.define(x.terms()[0].variable, logic.atLeast(y, 1));
  EXPECT_TRUE(proves(logic.above(x, y), logic.atLeast(x, 2)));
  EXPECT_FALSE(proves(logic.truth(true), logic.atLeast(y, 1)));
  EXPECT_TRUE(proves(logic.above(x, y), logic.atLeast(x, 2)));
}

TEST_F(Logic, AModelSatisfiesItsQuestion) {
  BigInt huge = BigInt(INT64_MAX) * 4;
  Model model;
  ASSERT_EQ(check(logic.equal(logic.monus(x, 3), huge), &model), Answer::Satisfiable);
  EXPECT_EQ(model.valueOf(x), huge + 3);
}

TEST_F(Logic, ASpentBudgetIsNoAnswer) {
  session.budget = Budget(0, "spent");
  EXPECT_THROW(proves(logic.above(x, y), logic.above(x + 1, y)), Exhausted);
}

TEST_F(Logic, ALinearProgramScalesItsSolutionToIntegers) {
  LinearProgram program(session);
  Variable a = program.newUnknown(), b = program.newUnknown();
  program.requireZero(Sum::of(a, 2) - 1);
  program.requireZero(Sum::of(b, 3) - 1);
  LinearProgram::Flag isLarge = program.newFlag();
  program.requireAtLeastZero(Sum::of(a) - 1, isLarge);
  EXPECT_FALSE(program.solve(isLarge));
  ASSERT_TRUE(program.solve({}));
  EXPECT_EQ(program.scaledValues({a, b}), (std::vector<BigInt>{3, 2}));
}

} // namespace
} // namespace termcheck::logic
