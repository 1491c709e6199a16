#include "Imported.h"

namespace termcheck {
namespace {

using core::ExprKind;
using testing::ElementsAre;
using testing::HasSubstr;

Imported ari(const std::string &text) { return {importAri, "(format TRS)\n" + text}; }
Imported itrs(const std::string &rules) { return {importItrs, "(VAR x y)(RULES\n" + rules + ")"}; }

std::vector<std::string> constructorsOf(const core::Type *type) {
  std::vector<std::string> names;
  for (const core::Constructor &constructor : type->decl->constructors)
    names.push_back(constructor.name);
  return names;
}

TEST(Ari, ExhaustiveRulesAreOneTree) {
  Imported system = ari(R"((fun |0| 0) (fun s 1) (fun most 2) (fun main 0)
                           (rule (most |0| n) n)
                           (rule (most (s m) |0|) (s m))
                           (rule (most (s m) (s n)) (s (most m n)))
                           (rule main (most (s |0|) (s (s |0|)))))");
  EXPECT_EQ(system.run("main"), "s(s(|0|))");
  EXPECT_EQ(system.count("most", ExprKind::Stuck) + system.count("most", ExprKind::Choice), 0U);
  EXPECT_EQ(system.function("most").locals[1].name, "n");
}

TEST(Ari, AnyOverlappingRuleMayFire) {
  Imported system = ari(R"((fun a 0) (fun b 0) (fun f 1) (fun main 0)
                           (rule (f a) b) (rule (f x) (f x)) (rule main (f a)))");
  EXPECT_EQ(system.run("main", {}, {.chooseRule = [](size_t) { return 0; }}), "b");
  EXPECT_EQ(system.run("main", {}, {.chooseRule = [](size_t) { return 1; }}), "loops");
}

TEST(Ari, NormalFormsSpreadToTheSortsOfTheirMatchers) {
  Imported system = ari(R"((fun a 0) (fun b 0) (fun c 0) (fun z 0) (fun s 1)
                           (fun partial 1) (fun user 1) (fun down 1)
                           (rule (user b) c)
                           (rule (partial (s x)) b) (rule (partial (s (s z))) b)
                           (rule (down (s x)) x) (rule (down (s z)) z))");
  EXPECT_THAT(constructorsOf(system.function("partial").resultType), ElementsAre("b", "⊥"));
  EXPECT_THAT(constructorsOf(system.function("user").resultType), ElementsAre("c", "⊥"));
  EXPECT_THAT(constructorsOf(system.function("down").resultType), ElementsAre("s", "z"));
}

TEST(Ari, EverySortHasAFiniteValue) {
  Imported system = ari("(fun s 1) (fun f 1) (rule (f (s x)) (f (s (s x))))");
  EXPECT_THAT(constructorsOf(system.function("f").locals[0].type), ElementsAre("s", "⊥"));
}

TEST(Ari, WideOverlapStaysSmall) {
  std::string text = "(fun a 0) (fun f 40)";
  for (int rule = 0; rule < 40; ++rule) {
    text += "(rule (f";
    for (int column = 0; column < 40; ++column)
      text += column == rule ? " a" : " x" + std::to_string(column);
    text += ") a)";
  }
  EXPECT_LT(ari(text).count("f", ExprKind::Case), 1000U);
}

TEST(Ari, RefusesWhatIsNotAFunctionalProgram) {
  Imported repeats = ari("(fun f 2)\n(rule (f x x) x)");
  EXPECT_EQ(repeats.error(), "3:12: not left-linear: 'x' stands twice in a left side");
  EXPECT_EQ(repeats.diagnostics[0].rule, "unsupported");
  EXPECT_EQ(repeats.diagnostics[0].notes[0].range.text(), "(rule (f x x) x)");
  EXPECT_EQ(ari("(fun f 1)\n(rule (f (f x)) x)").error(),
            "3:10: not a constructor system: 'f' has rules, but stands inside a left side");
  EXPECT_EQ(ari("(rule x x)").error(), "2:7: the left side of a rule cannot be a variable");
  EXPECT_THAT(Imported(importAri, "(format CTRS oriented)").error(),
              HasSubstr("1:1: only (format TRS) is supported"));
}

TEST(Ari, ErrorsAreLocated) {
  EXPECT_EQ(ari("(fun f 1)\n(rule (f x y) x)").error(),
            "3:7: 'f' takes 1 argument, but is given 2");
  EXPECT_EQ(ari("(rule (g x) x)").error(), "2:8: 'g' is applied, but no 'fun' declares it");
}

TEST(Itrs, Precedence) {
  Imported system = itrs("f(x) -> 10 - x -@z 2@z * -x  # a comment\n"
                         "p(x) -> x > 5 || !(x = 1) && x + 1 >= 1");
  EXPECT_EQ(system.run("f", {3}), "13");
  EXPECT_EQ(system.run("p", {0}), "True");
  EXPECT_EQ(system.run("p", {1}), "False");
  EXPECT_EQ(system.run("p", {-1}), "False");
}

TEST(Itrs, LiteralsConditionsAndRepeatedVariables) {
  Imported system = itrs("f(-1, y) -> 1  f(x, x) -> 2 :|: x > 0");
  EXPECT_EQ(system.run("f", {-1, 0}), "1");
  EXPECT_EQ(system.run("f", {4, 4}), "2");
  EXPECT_EQ(system.run("f", {4, 5}), "undecided");
  EXPECT_EQ(system.run("f", {0, 0}), "undecided");
}

TEST(Itrs, ConnectivesEvaluateBothOperands) {
  EXPECT_EQ(itrs("f(x) -> TRUE || f(x)").run("f", {0}), "loops");
}

TEST(Itrs, DivisionTruncates) {
  Imported system = itrs("q(x, y) -> x / y  r(x) -> x % 3");
  EXPECT_EQ(system.run("q", {7, 2}), "3");
  EXPECT_EQ(system.run("q", {-6, 2}), "-3");
  EXPECT_EQ(system.run("q", {-7, 2}), "-3");
  EXPECT_EQ(system.run("q", {7, -2}), "-3");
  EXPECT_EQ(system.run("q", {7, 0}), "undecided");
  EXPECT_EQ(system.run("r", {7}), "1");
  EXPECT_EQ(system.run("r", {-7}), "-1");
}

TEST(Itrs, FreeVariableIsOneValue) {
  Imported system = itrs("f(x) -> y - x :|: y > x");
  EXPECT_EQ(system.count("f", ExprKind::Any), 1U);
  EXPECT_EQ(system.run("f", {1}, {.chooseValue = [](auto) { return core::makeNumber(5); }}), "4");
}

TEST(Itrs, SortMayMixNumbersWithConstructors) {
  Imported system = itrs("f(none) -> 0  f(7) -> 1  g(x) -> f(x + 1)\n"
                         "h(none) -> 0  h(x) -> x + 1  k(x) -> h(2 * x)");
  EXPECT_EQ(system.run("g", {6}), "1");
  EXPECT_EQ(system.run("g", {5}), "undecided");
  EXPECT_EQ(system.run("k", {5}), "11");
}

TEST(Itrs, ErrorsAreLocated) {
  EXPECT_EQ(itrs("f(x) => x").error(), "2:7: expected a term, found '>'");
  EXPECT_EQ(itrs("f(x) -> x(1)").error(), "2:9: 'x' is a variable, so it cannot be applied");
  EXPECT_EQ(itrs("f(x) -> 1 + TRUE").error(), "2:13: expected an integer, found 'TRUE'");
  EXPECT_THAT(itrs("f(x + 1) -> x").error(), HasSubstr("2:3: not a constructor system"));
  EXPECT_THAT(itrs("f(x) -> x :|: f(x)").error(), HasSubstr("2:15: a condition may use only"));
  EXPECT_THAT(itrs("f(x) -> x +@32 1").error(), HasSubstr("2:12: only the integers"));
  EXPECT_THAT(itrs("f\xE9(x) -> x").error(), HasSubstr("2:2: byte 0xE9 is not UTF-8"));
}

TEST(Itrs, LongChainIsNotNesting) {
  EXPECT_EQ(itrs("f(x) -> x" + repeated(" + 1", 60'000)).error(), "");
  EXPECT_THAT(itrs("f(x) -> x" + repeated("+x", 200'000)).error(), HasSubstr("200000 operands"));
  EXPECT_THAT(itrs("f(x) -> " + repeated("(", 1'000'000)).error(),
              HasSubstr("nested deeper than the limit"));
}

} // namespace
} // namespace termcheck
