// What the provers rely on in the shape of lowered programs.
#include "CoreChecker.h"
#include "Lowered.h"
#include "termcheck/Core/Printer.h"

#include <gtest/gtest.h>

#include <filesystem>

namespace termcheck::testing {
namespace {

std::string coreOf(llvm::StringRef text) {
  LoadedProgram loaded = lowered(text);
  std::string printed = "\n";
  for (const core::Function &function : loaded.program->functions)
    printed += toString(function);
  return printed;
}

TEST(Shape, ClausesShareOneCaseAndKeepTheirNames) {
  EXPECT_EQ(coreOf("f :: Nat -> [a] -> Nat\nf 0 _ = 0\nf n (_ : xs) | n > 1 = f n xs\nf _ all = 1"),
            R"(
f#0 (n : Nat) (all : [a]) : Nat =
  case n of
    Zero -> 0
    _ ->
      try
        case all of
          (:) %2 xs ->
            case (1 < n) of
              True -> f#0(n, xs)
              False -> fail
          _ -> fail
      else
        1
)");
}

TEST(Shape, ALocalNumberUsedAtOneTypeIsAPlainLet) {
  EXPECT_EQ(coreOf("f :: Nat -> Nat\nf n = let k = 10; go i = i + k in go n"), R"(
f#0 (n : Nat) : Nat =
  let k = 10
  go#1(k, n)
go#1 {k : Nat} (i : Nat) : Nat =
  i + k
)");
}

TEST(Shape, ADefinitionHasACopyForEachNumberType) {
  LoadedProgram loaded = lowered("module M (g) where\npartial f\nf a b = (a + 1, b + 1)\ng = ()");
  const core::Definition &f = loaded.program->definitions[0], &g = loaded.program->definitions[1];
  ASSERT_EQ(f.functions.size(), 4U);
  EXPECT_EQ(toString(f.functions.front()->resultType), "(Int, Int)");
  EXPECT_EQ(toString(f.functions.back()->resultType), "(Nat, Nat)");
  EXPECT_TRUE(f.isPartial && !f.isExported && !g.isPartial && g.isExported);
}

TEST(Shape, ACallHasItsRangeAndALambdaItsOwner) {
  LoadedProgram loaded = lowered("f xs = (map (\\x -> x) (xs))");
  const core::Definition &f = loaded.program->definitions[0];
  const core::Expr &call = *f.functions[0]->body;
  EXPECT_EQ(call.range.text(), "map (\\x -> x) (xs)");
  EXPECT_EQ(call.callee->owner, nullptr);
  EXPECT_EQ(call.operands[0]->callee->owner, &f);
}

TEST(Hints, AddParametersOnlyWhereNothingIsEvaluatedBeforeThem) {
  auto arityOfF = [](llvm::StringRef text) {
    return lowered(text).program->definitions[0].functions[0]->arity;
  };
  EXPECT_EQ(arityOfF("requires f m n = m < n\nf m = \\n -> n - m"), 2U);
  EXPECT_EQ(arityOfF("ensures f xs r = r >= 0\nf = foldr (+) 0"), 1U);
  EXPECT_EQ(arityOfF("decreases f m = m\nf m n = m + n"), 2U);
  EXPECT_THROW(arityOfF("requires f xs = null xs\nf = foldr (+) (1 + 1)"), std::invalid_argument);
}

TEST(Hints, ARelationGetsWhatItNeedsThroughItsContext) {
  LoadedProgram loaded =
      lowered("f :: Int -> Char -> Bool -> Nat\n"
              "f k c b = go 0 0 where\n"
              "  decreases go j i = i by (\\n new old -> new > old && toInt new <= k + n) (j + 1)\n"
              "  go j i = if b && toInt i < k + j then go j (i + 1) else i");
  const core::Hints &hints = loaded.program->functions[1].hints;
  EXPECT_EQ(hints.measure.function->captureCount, 2U);
  EXPECT_EQ(toString(hints.relationContext.function->resultType), "(Int, (Int))");
  EXPECT_EQ(hints.relation.function->arity, 3U);
  lowered("decreases f k n = n by \\new old -> old < new && new <= k\nf k n = f k (n + 1)");
}

TEST(Examples, AreWellTypedInCore) {
  std::filesystem::path examples = TERMCHECK_TESTSUITE "/examples";
  for (const auto &entry : std::filesystem::recursive_directory_iterator(examples)) {
    if (entry.path().extension() != ".fl")
      continue;
    Diagnostics diagnostics;
    LoadedProgram loaded =
        loadFl(llvm::cantFail(SourceFile::read(entry.path().string())), {}, diagnostics);
    ASSERT_TRUE(loaded.program) << entry.path();
    EXPECT_EQ(findProblems(*loaded.program), "") << entry.path();
  }
}

} // namespace
} // namespace termcheck::testing
