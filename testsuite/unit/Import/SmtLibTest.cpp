#include "Imported.h"

#include "termcheck/Core/Positivity.h"

namespace termcheck {
namespace {

using core::ExprKind;
using testing::HasSubstr;

Imported smt(const std::string &text) { return {importSmtLib, text}; }

const std::string stack =
    "(declare-datatype Stack (par (a) ((empty) (on (top a) (under (Stack a))))))\n";
const std::string spin = "(define-fun-rec spin ((n Int)) Int (spin n))\n";

TEST(SmtLib, DivisionIsEuclidean) {
  Imported script = smt(R"((define-fun q ((m Int) (n Int)) Int (div m n))
                           (define-fun r ((m Int) (n Int)) Int (mod m n))
                           (define-fun third ((m Int)) Int (div m (- 3))))");
  for (int64_t m = -7; m <= 7; ++m) {
    for (int64_t n : {-3, -1, 2, 3}) {
      int64_t remainder = (m % n + std::abs(n)) % n;
      EXPECT_EQ(script.run("r", {m, n}), std::to_string(remainder));
      EXPECT_EQ(script.run("q", {m, n}), std::to_string((m - remainder) / n));
    }
    EXPECT_EQ(script.run("third", {m}), script.run("q", {m, -3}));
    EXPECT_EQ(script.run("q", {m, 0}), "undecided");
  }
}

TEST(SmtLib, OperatorsTakeManyOperands) {
  Imported script = smt(R"((define-fun falls ((a Int) (b Int)) Bool (> a b 0))
                           (define-fun apart ((a Int) (b Int)) Bool (distinct a 0 b))
                           (define-fun odd () Bool (xor true true true))
                           (define-fun gap ((a Int)) Int (abs (- a 1 -2))))");
  EXPECT_EQ(script.run("falls", {2, 1}), "True");
  EXPECT_EQ(script.run("falls", {2, 0}), "False");
  EXPECT_EQ(script.run("apart", {1, 2}), "True");
  EXPECT_EQ(script.run("apart", {1, 1}), "False");
  EXPECT_EQ(script.run("odd"), "True");
  EXPECT_EQ(script.run("gap", {-5}), "4");
}

TEST(SmtLib, ConnectivesGuardTheirLaterOperands) {
  Imported script = smt(spin + R"((define-fun a ((n Int)) Bool (and (> n 0) (= (spin n) 0)))
                                  (define-fun o ((n Int)) Bool (or (> n 0) (= (spin n) 0)))
                                  (define-fun i ((n Int)) Bool (=> true (> n 0) (= (spin n) 0))))");
  EXPECT_EQ(script.run("a", {0}), "False");
  EXPECT_EQ(script.run("a", {1}), "loops");
  EXPECT_EQ(script.run("o", {1}), "True");
  EXPECT_EQ(script.run("i", {0}), "True");
}

TEST(SmtLib, LetIsSubstitution) {
  Imported script = smt(spin + R"(
    (define-fun f ((n Int)) Int (let ((s (spin n))) (let ((t (+ s s))) (ite (> n 0) t 7))))
    (define-fun g ((n Int)) Int (let ((s (spin n))) (let ((k (lambda ((m Int)) s))) 7)))
    (define-fun swap ((a Int) (b Int)) Int (let ((a b) (b a)) (- a b))))");
  EXPECT_EQ(script.run("f", {0}), "7");
  EXPECT_EQ(script.run("f", {1}), "loops");
  EXPECT_EQ(script.count("f", ExprKind::Call), 1U);
  EXPECT_EQ(script.run("g", {0}), "7");
  EXPECT_EQ(script.run("swap", {1, 3}), "2");
}

TEST(SmtLib, ChainedLetsAreNotCopiedExponentially) {
  std::string level = "(let ((v (ite (> n 0) v (ite (< n 0) (+ v 1) 0)))) ";
  Imported script =
      smt("(define-fun id ((n Int)) Int n)"
          "(define-fun f ((n Int)) Int (let ((v (id n))) " +
          repeated(level, 60) + "(@ (lambda ((m Int)) (+ v m)) 1)" + repeated(")", 62));
  EXPECT_EQ(script.run("f", {5}), "6");
  EXPECT_EQ(script.run("f", {-5}), "56");
}

TEST(SmtLib, SelectorOfTheWrongConstructorIsUnspecified) {
  Imported script = smt(stack + R"((define-fun right () Int (top (on 4 empty)))
                                   (define-fun wrong () Int (top (as empty (Stack Int))))
                                   (define-fun new () Bool ((_ is on) (_ empty Int)))
                                   (define-fun old () Bool (is-on (on 1 empty))))");
  EXPECT_EQ(script.run("right"), "4");
  EXPECT_EQ(script.run("wrong"), "undecided");
  EXPECT_EQ(script.run("new"), "False");
  EXPECT_EQ(script.run("old"), "True");
}

TEST(SmtLib, PolymorphismAndLambdas) {
  Imported script = smt(stack + R"(
    (define-fun-rec each (par (a b) (((f (=> a b)) (s (Stack a))) (Stack b)))
      (match s (((on x r) (on (@ f x) (each f r))) (_ (_ empty b)))))
    (define-funs-rec ((par (a) (same ((s (Stack a))) (Stack a)))) ((match s ((all all)))))
    (define-fun above ((n Int)) (Stack Bool)
      (same (each (lambda ((x Int)) (> x n)) (on 1 (on 5 empty))))))");
  EXPECT_EQ(script.run("above", {3}), "on(False,on(True,empty))");
  EXPECT_EQ(script.function("the lambda").captureCount, 1U);
  EXPECT_EQ(script.function("the lambda").owner->name, "above");
}

TEST(SmtLib, OldDatatypeSyntax) {
  Imported script = smt(R"((declare-datatypes (T) ((Row end (more (item T) (rest Row)))))
                           (define-sort Numbers () (Row Int))
                           (define-const |one row| Numbers (more 1 end)))");
  EXPECT_EQ(script.run("|one row|"), "more(1,end)");
  EXPECT_EQ(script.program->definitions[0].name, "one row");
}

TEST(SmtLib, PopForgetsNames) {
  Imported script = smt("(push 2) (define-fun c () Int 1) (pop 1) (define-fun c () Int 2)");
  EXPECT_EQ(script.run("c"), "2");
  EXPECT_EQ(script.program->definitions.size(), 2U);
  EXPECT_EQ(smt("(push) (declare-const c Int) (pop)\n(define-fun d () Int c)").error(),
            "2:22: 'c' is not declared");
}

TEST(SmtLib, ValuesOfUnknownSortAreNeverTakenForIntegers) {
  Imported script = smt(R"(
    (define-fun item ((s (Set Real))) Bool (let ((x (set.choose s))) (< 0 x 1)))
    (define-fun power ((x Real)) Bool (< 0 (+ (^ x 2) 1) 1)))");
  for (const char *name : {"item", "power"})
    EXPECT_EQ(script.count(name, ExprKind::Primitive), 0U) << name;
}

TEST(SmtLib, CallThatDoesNotFitIsNoOperator) {
  auto callOf = [](const std::string &name, const std::string &arguments) {
    return smt("(define-fun-rec " + name + " ((x Real) (n Int)) Real (" + name + " " + arguments +
               "))")
        .error();
  };
  for (const char *name : {"exp", "rem", "div", "+", "/", "str.rev", "bvadd", "frob"})
    for (const char *arguments : {"x (/ n 2)", "x true", "x \"s\""})
      EXPECT_NE(callOf(name, arguments), "") << name << " " << arguments;
  EXPECT_THAT(callOf("exp", "x"), HasSubstr("'exp' takes 2 arguments"));
}

TEST(SmtLib, OperatorStaysBesideAFunctionOnOtherSorts) {
  Imported script = smt(stack + R"(
    (define-fun-rec abs ((s (Stack Int))) Int (abs (top s)))
    (define-fun concat ((s (Stack Int)) (t (Stack Int))) Int (bv2nat (concat #b1 #b0)))
    (define-fun f () Int (+ (abs (on (- 4) empty)) (concat empty empty))))");
  EXPECT_EQ(script.run("f"), "6");
}

TEST(SmtLib, OverloadNeverHidesADefinedFunction) {
  EXPECT_THAT(smt("(define-funs-rec ((c () Int) (c () Bool)) ((ite (= c c) 0 1) true))").error(),
              HasSubstr("cannot tell which 'c' this is"));
}

TEST(SmtLib, UnknownOperatorIsAWarning) {
  Imported script = smt("(define-fun f ((n Int)) Int (frob (frob n)))");
  EXPECT_EQ(script.run("f", {1}), "undecided");
  ASSERT_EQ(script.diagnostics.size(), 1U);
  EXPECT_EQ(script.diagnostics[0].severity, Severity::Warning);
  EXPECT_EQ(smt("(define-fun f ((n Int)) Int (f n))").error(), "1:30: 'f' is not declared");
  EXPECT_EQ(smt("(define-fun f ((n Int)) Int (spin n))" + spin).error(),
            "1:30: 'spin' is not declared");
}

TEST(SmtLib, MacroEvaluatesOnlyTheArgumentsThatItReaches) {
  Imported script = smt(spin + R"(
    (define-fun choose (par (a) (((c Bool) (x a) (y a)) a)) (ite c x y))
    (define-fun unless ((c Bool) (x Int)) Int (let ((y x)) (choose c 7 y)))
    (define-fun first ((x Int) (y Int)) Int x)
    (define-fun twice ((x Int)) Int (+ x x))
    (define-fun nested ((n Int)) Int (let ((s (spin n))) (unless (> n 0) (twice s))))
    (define-fun unused ((n Int)) Int (first n (spin n)))
    (define-fun strict ((n Int)) Int (twice (spin n))))");
  EXPECT_EQ(script.run("nested", {1}), "7");
  EXPECT_EQ(script.run("nested", {0}), "loops");
  EXPECT_EQ(script.run("unused", {3}), "3");
  EXPECT_EQ(script.count("strict", ExprKind::Call), 2U);
}

TEST(SmtLib, MacroTooLargeToExpandShowsNoLoop) {
  std::string text = spin + "(define-fun m0 ((c Bool) (x Int)) Int (ite c 0 x))";
  for (int i = 1; i <= 40; ++i) {
    std::string inner = "(m" + std::to_string(i - 1) + " c ";
    text +=
        "(define-fun m" + std::to_string(i) + " ((c Bool) (x Int)) Int " + inner + inner + "x)))";
  }
  EXPECT_EQ(smt(text + "(define-fun f () Int (m40 true (spin 0)))").run("f"), "undecided");
}

TEST(SmtLib, NoteOnRecursionThatOnlyAConnectiveGuards) {
  auto noted = [](const std::string &text) {
    Imported script = smt(text);
    std::string calls;
    for (const Diagnostic &diagnostic : script.diagnostics)
      calls += diagnostic.severity == Severity::Note ? diagnostic.range.text() : "error";
    return calls;
  };
  const std::string g = "(define-fun-rec g ((n Int)) Bool ";
  EXPECT_EQ(noted(g + "(or (<= n 0) (g (- n 1))))"), "(g (- n 1))");
  EXPECT_EQ(noted(g + "(let ((r (g 0))) (=> (> n 0) r)))"), "(g 0)");
  EXPECT_EQ(noted(g + "(ite (<= n 0) true (and (< n 9) (g (- n 1)))))"), "");
  EXPECT_EQ(noted("(define-funs-rec ((p ((n Int)) Bool) (q ((n Int)) Bool))"
                  " ((and (> n 0) (q n)) (ite (> n 0) (p (- n 1)) true)))"),
            "");
}

TEST(SmtLib, DialectOfZ3) {
  Imported script = smt(R"(#| a comment ( with | and " in it
    |# (define-fun-rec length ((l (List Int))) Int
         (ite (is-nil l) 0 (+ 1 #| here too |# ((_ length 0) (tail l)))))
       (define-fun two () Int (length (insert 5 (insert 6 nil)))))");
  EXPECT_EQ(script.run("two"), "2");
  EXPECT_EQ(smt("(check-sat) #| open").error(), "1:13: this '#|' is never closed");
  EXPECT_EQ(
      smt("(declare-datatype List (par (a) ((end))))(define-const e (List Int) end)").run("e"),
      "end");
}

TEST(SmtLib, DeclaredSortParameter) {
  Imported script = smt(stack + R"((declare-sort-parameter A)
    (define-fun-rec depth ((s (Stack A))) Int (match s ((empty 0) ((on x r) (+ 1 (depth r))))))
    (define-fun both () Int (+ (depth (on true empty)) (depth (on 1 (on 2 empty))))))");
  EXPECT_EQ(script.run("both"), "3");
  EXPECT_THAT(smt("(declare-sort-parameter A)(declare-datatype B ((b (c A))))").error(),
              HasSubstr("can stand only in a function"));
}

TEST(SmtLib, CodataIsNeverTakenApart) {
  Imported script = smt(R"((declare-codatatypes ((Flow 0)) (((next (now Int) (later Flow)))))
                           (define-fun-rec f ((s Flow)) Int
                             (match s (((next x r) (f (later r)))))))");
  EXPECT_EQ(script.count("f", ExprKind::Case), 0U);
  EXPECT_EQ(script.count("f", ExprKind::Call), 1U);
}

TEST(SmtLib, QuantifierTriesAnyValue) {
  Imported script = smt("(define-fun-rec p ((n Int)) Bool (forall ((m Int)) (p m)))");
  EXPECT_EQ(script.run("p", {0}, {.chooseValue = [](auto) { return core::makeNumber(1); }}),
            "loops");
}

TEST(SmtLib, UnknownOperatorMayCallItsOperand) {
  Imported script = smt(R"((declare-fun pick ((=> Int Int)) Int)
                           (define-fun-rec f ((n Int)) Int (pick (lambda ((m Int)) (f m)))))");
  EXPECT_EQ(script.count("f", ExprKind::Apply), 1U);
}

TEST(SmtLib, Positivity) {
  Imported script = smt(R"((declare-datatype Map (par (k v) ((map (at (=> k v))))))
                           (declare-datatype Good ((leaf) (good (g (Map Int Good)))))
                           (declare-datatype Bad ((bad (b (Map Bad Int)))))
                           (define-fun f ((x Good) (y Bad)) Int 0))");
  core::findPositivity(script.program->types);
  EXPECT_TRUE(script.function("f").locals[0].type->decl->isStrictlyPositive);
  EXPECT_FALSE(script.function("f").locals[1].type->decl->isStrictlyPositive);
}

TEST(SmtLib, ErrorsAreLocated) {
  EXPECT_EQ(smt("(check-sat)\n (assert (f").error(), "2:2: this '(' is never closed");
  EXPECT_EQ(smt("(check-sat))").error(), "1:12: this ')' closes nothing");
  EXPECT_EQ(smt("(define-fun f () Int f)").error(), "1:22: 'f' is not declared");
  EXPECT_EQ(smt("(define-fun f () Nat 1)").error(), "1:18: the sort 'Nat' is not declared");
  EXPECT_EQ(smt("(define-fun f () Int (+ 1 true))").error(),
            "1:27: expected a number, but 'true' has the sort 'Bool'");
  EXPECT_EQ(smt(spin + "(define-fun f () Int (spin 1 2))").error(),
            "2:22: 'spin' takes 1 argument, but is given 2");
  EXPECT_EQ(smt(spin + spin).error(), "2:17: 'spin' is already declared");
  EXPECT_EQ(smt(stack + "(define-fun f ((s (Stack Int))) Int (match s ((empty 0))))").error(),
            "2:38: this match has no case for 'on'");
  EXPECT_EQ(smt("(declare-datatype S ((c (s S))))").error(),
            "1:19: the datatype 'S' has no finite value");
}

TEST(SmtLib, Encodings) {
  EXPECT_EQ(smt("; caf\xE9\r\n(define-const\xC2\xA0n Int 1)").run("n"), "1");
  EXPECT_THAT(smt("(declare-const caf\xE9 Int)").error(),
              HasSubstr("1:19: byte 0xE9 is not UTF-8"));
}

TEST(SmtLib, Limits) {
  EXPECT_THAT(smt("(define-fun f () Int (+" + repeated(" 1", 200'001) + "))").error(),
              HasSubstr("200000 operands"));
  EXPECT_THAT(smt(repeated("(", 1'000'000)).error(),
              HasSubstr("1:10001: this is nested deeper than the limit"));
  EXPECT_THAT(smt("(define-const n Int " + repeated("9", 100'001) + ")").error(),
              HasSubstr("1:21: this number is longer than the limit"));
  EXPECT_THAT(smt("(declare-datatype P (par (a b) ((p (l a) (r b)))))"
                  "(define-fun f ((x Int)) Int " +
                  repeated("(let ((x (p x x))) ", 40) + "0" + repeated(")", 41))
                  .error(),
              HasSubstr("too large"));
}

} // namespace
} // namespace termcheck
