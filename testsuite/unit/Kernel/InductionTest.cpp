// The rules for theorems and for measures made of terms: for each, a proof and a near miss.
#include "Prepared.h"

#include "termcheck/Kernel/Statements.h"

#include <gmock/gmock.h>

namespace termcheck::kernel {
namespace {

using namespace core;
using testing::HasSubstr;

struct Theory : Prepared {
  using Prepared::Prepared;

  const Term *call(llvm::StringRef name, TermRange arguments, TermKind kind = TermKind::Call) {
    return terms.call(kind, (*this)[name], arguments);
  }
  const Term *run(llvm::StringRef name, TermRange arguments) {
    return call(name, arguments, TermKind::Returns);
  }
  const Term *parameterOf(llvm::StringRef name, unsigned index = 0) {
    return terms.parametersOf(*(*this)[name])[index];
  }
  /// With the statement itself as the hypothesis, at `smaller` for its first variable.
  std::string verdictOnInduction(const Term *statement, const Term *induction,
                                 const Term *smaller) {
    return verdictOn(InductionProof{subject.instances.functions[0],
                                    {{statement, induction, {{statement, {smaller}}}, {}, 3}}});
  }
  void acceptDescent(llvm::StringRef name) {
    ASSERT_EQ(verdictOn(by((*this)[name], {{Rule::Descent, {0}, {}, {{Place{}}}}})), "accepted");
  }

  TermPool &terms = subject.terms;
};

TEST(Induction, AssumesOnlyTheCallsThatARunMakes) {
  Theory theory("twice :: [Nat] -> Int\ntwice [] = 0\ntwice (_ : xs) = 2 + twice xs\n");
  TermPool &terms = theory.terms;
  const Term *xs = theory.parameterOf("twice"), *rest = terms.field(xs, 1, 1),
             *run = theory.run("twice", xs);
  auto isAtLeast = [&](int bound) {
    return terms.implies(run, terms.atMost(terms.integer(bound), theory.call("twice", xs)));
  };
  EXPECT_THAT(theory.verdictOnInduction(isAtLeast(0), run, xs), HasSubstr("does not follow"));
  EXPECT_THAT(theory.verdictOnInduction(isAtLeast(0), nullptr, rest), HasSubstr("does not follow"));
  EXPECT_THAT(theory.verdictOnInduction(isAtLeast(1), run, rest), HasSubstr("does not follow"));
  EXPECT_EQ(theory.verdictOnInduction(isAtLeast(0), run, rest), "accepted");
}

TEST(Induction, GivesNoHypothesisToARunThatMayNotEnd) {
  Theory theory("spin :: Nat -> Nat\nspin n = spin n + 1\n");
  const Term *n = theory.parameterOf("spin"), *run = theory.run("spin", n);
  EXPECT_THAT(theory.verdictOnInduction(theory.terms.truth(false), run, n),
              HasSubstr("does not follow"));
  EXPECT_EQ(theory.verdictOnInduction(theory.terms.negate(run), run, n), "accepted");
}

TEST(Induction, OnANumberStopsAtZero) {
  Theory theory("f :: Int -> Int\nf n = n\n");
  TermPool &terms = theory.terms;
  const Term *n = theory.parameterOf("f");
  EXPECT_THAT(theory.verdictOnInduction(terms.truth(false), n, terms.subtract(n, terms.integer(1))),
              HasSubstr("does not follow"));
}

TEST(Induction, DoesNotTakeAnEndlessArgumentOfATotalFunctionForTotal) {
  Theory theory(
      "data W = Leaf | W (Nat -> W)\ndepth :: W -> Nat\ndepth Leaf = 0\ndepth (W f) = depth (f 0)\n"
      "bad :: Nat -> W\nbad _ = W bad\n");
  theory.acceptDescent("depth");
  const Term *endless = theory.call("bad", theory.terms.integer(0));
  EXPECT_THAT(
      theory.verdictOnInduction(theory.terms.truth(false), theory.run("depth", endless), nullptr),
      HasSubstr("does not follow"));
}

TEST(Induction, RefusesATypeWithNoValues) {
  Theory theory("data Endless = More Endless\nf :: Endless -> Nat\nf (More e) = f e\n");
  theory.acceptDescent("f");
  const Term *value = theory.parameterOf("f");
  EXPECT_THAT(theory.verdictOnInduction(theory.terms.truth(false), theory.run("f", value),
                                        theory.terms.field(value, 0, 0)),
              HasSubstr("has no values"));
}

TEST(Induction, UsesOnlyTheoremsThatAreAccepted) {
  Theory theory("f :: Int -> Int\nf n = n\n");
  const Term *n = theory.parameterOf("f"), *wrong = theory.terms.less(n, theory.terms.integer(0));
  EXPECT_THAT(theory.verdictOn(
                  InductionProof{theory["f"], {{theory.terms.truth(false), nullptr, {{wrong}}}}}),
              HasSubstr("before it is proved"));
}

TEST(Terms, ANegativeNatInAConstructorIsZero) {
  Theory theory("f :: (Nat, Int) -> Int\nf _ = 0\n");
  TermPool &terms = theory.terms;
  const Term *pair = terms.make({TermKind::Construct,
                                 {terms.integer(-1), terms.integer(-1)},
                                 0,
                                 0,
                                 theory.parameterOf("f")->type});
  EXPECT_EQ(terms.field(pair, 0, 0), terms.integer(0));
  EXPECT_EQ(terms.field(pair, 0, 1), terms.integer(-1));
  EXPECT_THROW(terms.add(pair, pair), Malformed);
}

/// Proves each condition of `step` as a theorem, and then offers the step.
std::string verdictOnOrder(Theory &theory, const Step &step) {
  logic::Session session(UINT32_MAX);
  Claims noFacts;
  Abstraction abstraction(theory.subject, abstraction::allOf(noFacts), theory.kernel.totality(),
                          session);
  TotalityProof proof = by(theory["f"], {step});
  Scope scope = scopeOf(abstraction, proof.roots);
  for (const Condition &condition :
       orderConditions(abstraction, scope.sccs[0], step, proof.roots, scope))
    if (theory.verdictOn(
            InductionProof{theory["f"], {{condition.statement, nullptr, {}, {}, 3}}}) == "accepted")
      proof.theorems.push_back(condition.statement);
  return theory.verdictOn(proof);
}

TEST(Order, ASetMustLoseAMemberAndGainNone) {
  auto verdict = [](const std::string &next, bool namesLoss) {
    Theory theory("f :: Int -> Int -> Int\nf a b = if a == b then 0 else " + next + "\n");
    const Term *a = theory.parameterOf("f"), *b = theory.parameterOf("f", 1);
    Step step{Rule::Order, {0}};
    step.tuples = {{{theory.terms.truth(true), a->type, {a, b}}}};
    step.lost = {namesLoss ? TermList{a} : TermList{}};
    return verdictOnOrder(theory, step);
  };
  EXPECT_EQ(verdict("f b b", true), "accepted");
  EXPECT_THAT(verdict("f b b", false), HasSubstr("does not hold"));
  EXPECT_THAT(verdict("f b a", true), HasSubstr("does not hold"));
  EXPECT_THAT(verdict("f b (b + 1)", true), HasSubstr("does not hold"));
}

TEST(Order, ASetIsBoundedByTheArgumentsAndARootHasNoAssertion) {
  Theory theory("f :: Int -> Int\nf a = f (a + 1)\n");
  TermPool &terms = theory.terms;
  const Term *a = theory.parameterOf("f"), *member = terms.variable(1, a->type);
  Step step{Rule::Order, {0}};
  step.tuples = {{{terms.atMost(a, member), a->type, {member}}}};
  step.lost = {{a}};
  EXPECT_THAT(theory.verdictOn(by(theory["f"], {step})), HasSubstr("not bounded"));
  step.tuples = {{}};
  step.assertions[theory["f"]] = terms.truth(false);
  EXPECT_THAT(theory.verdictOn(by(theory["f"], {step})), HasSubstr("only for some arguments"));
}

} // namespace
} // namespace termcheck::kernel
