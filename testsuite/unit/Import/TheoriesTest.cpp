// Runs the models of SMT-LIB's theories against independent arithmetic.
#include "Imported.h"

#include "llvm/ADT/APInt.h"

namespace termcheck {
namespace {

using llvm::APInt;

/// The function `f` from the integers `a` and `b` to `body`.
Imported onIntegers(const std::string &sort, const std::string &body) {
  return {importSmtLib, "(define-fun f ((a Int) (b Int)) " + sort + " " + body + ")"};
}

std::string truth(bool value) { return value ? "True" : "False"; }

/// Compares `term`, over the 4-bit vectors x and y, with `expected` on all their values.
void checkBits(const std::string &term, const std::function<APInt(APInt, APInt)> &expected) {
  Imported script =
      onIntegers("Int", "(let ((x ((_ int2bv 4) a)) (y ((_ int2bv 4) b))) (bv2nat " + term + "))");
  for (int64_t a = 0; a < 16; ++a)
    for (int64_t b = 0; b < 16; ++b)
      ASSERT_EQ(script.run("f", {a, b}),
                std::to_string(expected(APInt(4, a), APInt(4, b)).getZExtValue()))
          << term << " on " << a << " and " << b;
}

TEST(BitVectors, ArithmeticWraps) {
  checkBits("(bvadd x y x)", [](auto x, auto y) { return x + y + x; });
  checkBits("(bvsub x y)", [](auto x, auto y) { return x - y; });
  checkBits("(bvmul x y)", [](auto x, auto y) { return x * y; });
  checkBits("(bvneg x)", [](auto x, auto) { return -x; });
  checkBits("(bvnot x)", [](auto x, auto) { return ~x; });
  checkBits("(bvadd x (_ bv21 4) #b0010)", [](auto x, auto) { return x + 7; });
}

TEST(BitVectors, DivisionIsDefinedAtZero) {
  checkBits("(bvudiv x y)", [](auto x, auto y) { return y == 0 ? ~y : x.udiv(y); });
  checkBits("(bvurem x y)", [](auto x, auto y) { return y == 0 ? x : x.urem(y); });
  checkBits("(bvsdiv x y)", [](auto x, auto y) {
    return y != 0 ? x.sdiv(y) : x.isNegative() ? APInt(4, 1) : ~y;
  });
  checkBits("(bvsrem x y)", [](auto x, auto y) { return y == 0 ? x : x.srem(y); });
  checkBits("(bvsmod x y)", [](auto x, auto y) {
    APInt rest = y == 0 ? x : x.srem(y);
    return rest != 0 && x.isNegative() != y.isNegative() ? rest + y : rest;
  });
}

TEST(BitVectors, ShiftsMasksAndWidths) {
  for (unsigned distance : {0, 1, 3, 4, 9}) {
    std::string by = " x (_ bv" + std::to_string(distance) + " 4))";
    unsigned capped = std::min(distance, 4U);
    checkBits("(bvshl" + by, [&](auto x, auto) { return x.shl(capped); });
    checkBits("(bvlshr" + by, [&](auto x, auto) { return x.lshr(capped); });
    checkBits("(bvashr" + by, [&](auto x, auto) { return x.ashr(capped); });
  }
  checkBits("(bvand #x3 x)", [](auto x, auto) { return x & 3; });
  checkBits("(concat x y)", [](auto x, auto y) { return x.zext(8).shl(4) | y.zext(8); });
  checkBits("((_ extract 2 1) x)", [](auto x, auto) { return x.extractBits(2, 1); });
  checkBits("((_ extract 3 2) x)", [](auto x, auto) { return x.extractBits(2, 2); });
  checkBits("((_ sign_extend 2) x)", [](auto x, auto) { return x.sext(6); });
  checkBits("((_ zero_extend 2) x)", [](auto x, auto) { return x.zext(6); });
  EXPECT_EQ(onIntegers("Int", "(bv2nat (bvand #x5 ((_ int2bv 4) a)))").run("f", {7, 0}),
            "undecided");
}

TEST(BitVectors, Comparisons) {
  using Test = bool (APInt::*)(const APInt &) const;
  const std::pair<std::string, Test> tests[] = {
      {"=", &APInt::eq},      {"bvult", &APInt::ult}, {"bvule", &APInt::ule},
      {"bvugt", &APInt::ugt}, {"bvuge", &APInt::uge}, {"bvslt", &APInt::slt},
      {"bvsle", &APInt::sle}, {"bvsgt", &APInt::sgt}, {"bvsge", &APInt::sge}};
  for (const auto &test : tests)
    checkBits("(ite (" + test.first + " x y) #b1 #b0)",
              [&](auto x, auto y) { return APInt(1, (x.*test.second)(y)); });
}

TEST(Sequences, LengthsAreExact) {
  Imported slice = onIntegers("Int", R"((str.len (str.substr (str.++ "a""b" "c") a b)))");
  for (int64_t start = -1; start <= 5; ++start)
    for (int64_t count = -1; count <= 5; ++count) {
      bool isInside = start >= 0 && start < 4 && count > 0;
      EXPECT_EQ(slice.run("f", {start, count}),
                std::to_string(isInside ? std::string(4, 'x').substr(start, count).size() : 0));
    }
  Imported item =
      onIntegers("Int", "(seq.len (seq.at (seq.++ (seq.unit 7) (as seq.empty (Seq Int))) a))");
  EXPECT_EQ(item.run("f", {0, 0}), "1");
  EXPECT_EQ(item.run("f", {1, 0}), "0");
}

TEST(Sequences, ContentsAreUnknown) {
  auto value = [](const std::string &term) { return onIntegers("Bool", term).run("f", {0, 0}); };
  EXPECT_EQ(value(R"((= "a" "b"))"), "undecided");
  EXPECT_EQ(value(R"((= "a" "ab"))"), "False");
  EXPECT_EQ(value(R"((= "" (str.at "a" 1)))"), "True");
  EXPECT_EQ(value(R"((str.contains "ab" "c"))"), "undecided");
  EXPECT_EQ(value(R"((str.prefixof "abc" "ab"))"), "False");
  EXPECT_EQ(value(R"((= -1 (str.indexof "ab" "b" 2)))"), "True");
  EXPECT_EQ(value(R"((= 3 (str.len (str.replace "ab" "" "c"))))"), "True");
  EXPECT_EQ(value(R"((= 6 (str.len "\u{41}")))"), "undecided");
  EXPECT_EQ(value("(= 7 (seq.nth (seq.unit 7) 0))"), "undecided");
}

// Sevenths lie off the grid, since no constant is divided by a written 7.
TEST(Reals, WhatIsDecidedIsRight) {
  const std::string xy =
      "(let ((seven (+ 3.0 4.0))) (let ((x (/ a seven)) (y (* (to_real b) (- 0.5)))) ";
  auto check = [&](const std::string &sort, const std::string &term,
                   const std::function<std::string(int64_t, int64_t)> &expected) {
    Imported script = onIntegers(sort, xy + term + "))");
    int decided = 0;
    for (int64_t a = -15; a <= 15; ++a)
      for (int64_t b = -4; b <= 4; ++b)
        if (std::string result = script.run("f", {a, b}); result != "undecided") {
          ++decided;
          ASSERT_EQ(result, expected(2 * a, -7 * b)) << term << " on " << a << " and " << b;
        }
    EXPECT_GT(decided, 30) << term;
  };
  // The reference counts in fourteenths.
  auto floorOf = [](int64_t n) { return BigInt(n).div(14).str(); };
  check("Bool", "(< x y)", [](auto x, auto y) { return truth(x < y); });
  check("Bool", "(>= x y)", [](auto x, auto y) { return truth(x >= y); });
  check("Bool", "(<= x y)", [](auto x, auto y) { return truth(x <= y); });
  check("Bool", "(= x y)", [](auto x, auto y) { return truth(x == y); });
  check("Bool", "(< (+ x x) (* 2 y))", [](auto x, auto y) { return truth(x < y); });
  check("Bool", "(is_int (+ x y))", [](auto x, auto y) { return truth((x + y) % 14 == 0); });
  check("Int", "(to_int (- y x 1))", [&](auto x, auto y) { return floorOf(y - x - 14); });
  check("Int", "(to_int (abs x))", [&](auto x, auto) { return floorOf(std::abs(x)); });
  check("Int", "(to_int (* (- 3.0) x))", [&](auto x, auto) { return floorOf(-3 * x); });
}

TEST(Integers, RemHasTheSignOfTheDivisor) {
  Imported script = onIntegers("Int", "(rem a b)");
  EXPECT_EQ(script.run("f", {7, 3}), "1");
  EXPECT_EQ(script.run("f", {-7, 3}), "2");
  EXPECT_EQ(script.run("f", {7, -3}), "-1");
  EXPECT_EQ(script.run("f", {-7, -3}), "-2");
  EXPECT_EQ(script.run("f", {7, 0}), "undecided");
}

} // namespace
} // namespace termcheck
