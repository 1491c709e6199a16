#include "Lowered.h"

#include "termcheck/Sema/Library.h"

#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

namespace termcheck::testing {
namespace {

/// Loads and checks everything that `paragraph` declares, which throws if it is faulty.
void checkParagraph(sema::Library &library, llvm::StringRef scope, llvm::StringRef paragraph) {
  auto complete = [&](const sema::Symbol *symbol) {
    if (symbol && symbol->home)
      library.complete(*symbol);
  };
  llvm::SmallVector<llvm::StringRef, 32> words;
  llvm::SplitString(paragraph, words, " \n(),`");
  std::vector<const sema::TypeSymbol *> classes;
  std::vector<sema::Head> heads{
      sema::functionHead, {library.list, 0}, {nullptr, 0}, {nullptr, 2}, {nullptr, 3}};
  for (llvm::StringRef word : words) {
    const sema::Symbol *value = library.findValue(word, scope);
    complete(value && value->fallback ? value->fallback : value);
    if (const sema::TypeSymbol *type = library.findType(word, scope); type && type->isClass)
      classes.push_back(type);
    else if (type)
      heads.emplace_back(type, 0);
  }
  for (const sema::TypeSymbol *wanted : classes)
    for (sema::Head head : heads)
      if (const sema::Instance *instance = library.findInstance(wanted, head))
        llvm::for_each(instance->methods, complete);
}

TEST(Library, EachParagraphIsWellTypedInBothDialects) {
  for (const syntax::Dialect *dialect : {&syntax::flDialect, &syntax::haskellDialect}) {
    sema::Library library(libraryText(), *dialect);
    for (const auto &[scope, source] : libraryText().files) {
      llvm::SmallVector<llvm::StringRef, 64> paragraphs;
      if (scope != sema::Library::strict || !dialect->isLazy)
        source->text().split(paragraphs, "\n\n");
      for (llvm::StringRef paragraph : paragraphs)
        EXPECT_NO_THROW(checkParagraph(library, scope, paragraph)) << paragraph.str();
    }
  }
}

TEST(Prelude, AgreesWithHaskell) {
  const char *facts[] = {
      "(gcd (-12) 18, gcd 0 0, lcm (-4) 6, signum (-3), abs (-3)) == (6, 0, 12, -1, 3)",
      "(divMod (-7) 2, quotRem (-7) 2, odd (-3), even (-3)) == ((-4, 1), (-3, -1), True, False)",
      "(compare [1] [1, 0], max (Just 1) Nothing, pred (0 :: Nat)) == (LT, Just 1, 0)",
      "(last [1, 2], init [1, 2], [1, 2] !! 1, reverse [1, 2, 3]) == (2, [1], 2, [3, 2, 1])",
      "(foldr (-) 0 [1, 2, 3], foldl (-) 0 [1, 2, 3], foldr1 (-) [1, 2, 3], foldl1 (-) [1, 2, 3]) "
      "== (2, -6, 2, -4)",
      "(scanl (+) 0 [1, 2], scanr (+) 0 [1, 2], scanl1 (+) [1, 2], scanr1 (+) [1, 2]) == ([0, 1, "
      "3], [3, 2, 0], [1, 3], [3, 2])",
      "(take 5 [1], drop 1 [1, 2], splitAt 1 [1, 2], replicate 2 0) == ([1], [2], ([1], [2]), [0, "
      "0])",
      "(span odd [1, 2, 3], break odd [2, 3], partition odd [1, 2, 3]) == (([1], [2, 3]), ([2], "
      "[3]), ([1, 3], [2]))",
      "(nub [2, 1, 2, 3, 1], delete 1 [1, 1], sort [3, 1, 2]) == ([2, 1, 3], [1], [1, 2, 3])",
      "sortBy (\\a b -> compare (fst a) (fst b)) [(2, 0), (1, 9), (1, 1)] == [(1, 9), (1, 1), (2, "
      "0)]",
      "(zip3 [1] [2, 3] [4], unzip [(1, 2)], lookup 1 [(1, 2), (1, 3)]) == ([(1, 2, 4)], ([1], "
      "[2]), Just 2)",
      "any (\\x -> 1 `div` x > 0) [1, 0] && not (all (\\x -> 1 `div` x > 1) [1, 0])",
      "(until (> 9) (* 2) 1, unfoldr (\\n -> if n > 1 then Nothing else Just (n, n + 1)) 0) == "
      "(16, [0, 1])",
      R"(words " a\tbc  d" == ["a", "bc", "d"] && unwords ["a", "b"] == "a b")",
      R"(lines "a\n\nbc\n" == ["a", "", "bc"] && lines "a" == ["a"] && unlines ["a"] == "a\n")",
  };
  for (const char *fact : facts)
    EXPECT_EQ(evaluated(fact), "True") << fact;
}

} // namespace
} // namespace termcheck::testing
