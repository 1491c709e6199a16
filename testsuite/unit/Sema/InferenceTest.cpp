#include "termcheck/Lower/Frontend.h"
#include "termcheck/Sema/Loader.h"

#include <gtest/gtest.h>

namespace termcheck::sema {
namespace {

class Checked {
public:
  explicit Checked(llvm::StringRef text) {
    module = Loader(cache, libraryText(), syntax::flDialect, {}, diagnostics)
                 .load(std::make_shared<const SourceFile>("test", text));
  }

  std::string typeOf(llvm::StringRef name) const {
    if (hasErrors(diagnostics))
      return "error";
    const Scheme &scheme = module->own.values.lookup(name)->scheme;
    return TypePrinter(scheme.type).print(scheme);
  }
  const TypeSymbol &type(llvm::StringRef name) const { return *module->own.types.lookup(name); }

  Diagnostics diagnostics;

private:
  ModuleCache cache;
  std::shared_ptr<Module> module;
};

std::string typeOfF(llvm::StringRef text) { return Checked(text).typeOf("f"); }

TEST(Inference, FindsPrincipalTypes) {
  EXPECT_EQ(typeOfF("f g h x = g (h x)"), "(a -> b) -> (c -> a) -> c -> b");
  EXPECT_EQ(typeOfF("f x y z = (x == x, y < y, z + z < z)"),
            "(Eq a, Ord b, Num c) => a -> b -> c -> (Bool, Bool, Bool)");
  EXPECT_EQ(typeOfF("f x y = [(x, y)] == []"), "(Eq a, Eq b) => a -> b -> Bool");
}

TEST(Inference, ReadsOnlyThePreludeFunctionsThatAreUsed) { EXPECT_EQ(typeOfF("f = id"), "a -> a"); }

TEST(Inference, HasNoMonomorphismRestriction) {
  EXPECT_EQ(typeOfF("f = 1"), "Num a => a");
  EXPECT_EQ(typeOfF("f = let n = 1 in (n :: Nat, n :: Int)"), "(Nat, Int)");
  EXPECT_EQ(typeOfF("(f, g) = ([], 1)"), "[a]");
}

TEST(Inference, GeneralizesLetButNotLambda) {
  EXPECT_EQ(typeOfF("f = let g x = x in (g True, g 'x')"), "(Bool, Char)");
  EXPECT_EQ(typeOfF("f g = (g True, g 'x')"), "error");
  EXPECT_EQ(typeOfF("f y = let g _ = y in (g 1 && True, g 1 == 'x')"), "error");
}

TEST(Inference, NeedsASignatureForPolymorphicRecursion) {
  EXPECT_EQ(typeOfF("f :: a -> Nat\nf x = f (x, x)"), "a -> Nat");
  EXPECT_EQ(typeOfF("f x = f (x, x)"), "error");
}

TEST(Inference, CutsCyclesAtSignatures) {
  EXPECT_EQ(typeOfF("g :: a -> Bool\ng _ = f True && f 'x'\nf x = g x"), "a -> Bool");
}

TEST(Inference, InstantiatesAnnotations) {
  EXPECT_EQ(typeOfF("f = (id :: a -> a) True"), "Bool");
  EXPECT_EQ(typeOfF("f x = (x :: a)"), "error");
}

TEST(Inference, ExpandsSynonyms) {
  EXPECT_EQ(typeOfF("type Twice a = Pair a a\ntype Pair a b = (a, b)\nf :: Twice Nat\nf = (1, 2)"),
            "(Nat, Nat)");
}

TEST(Inference, KeepsTheBuiltInNumbersReachable) {
  EXPECT_EQ(typeOfF("import qualified Prelude\ndata Nat = Z\nf :: ℕ -> ℕ\nf n = n ∸ 1"),
            "Nat -> Nat");
}

TEST(DataTypes, SuspendsTheRecursiveFieldsOfCodata) {
  Checked checked("codata Other = Other Other\ndata Wrap = Wrap Tree\n"
                  "codata Tree = Node Nat Other [Tree] Wrap");
  std::vector<bool> suspended;
  for (const Field &field : checked.type("Tree").constructors[0]->fields)
    suspended.push_back(field.isSuspended);
  EXPECT_EQ(suspended, (std::vector{false, false, true, true}));
  EXPECT_FALSE(checked.type("Wrap").constructors[0]->fields[0].isSuspended);
}

TEST(Coverage, GivesUpOnAnExponentialMatch) {
  constexpr unsigned pairs = 30;
  std::string text;
  for (unsigned clause = 0; clause < pairs; ++clause) {
    text += "f";
    for (unsigned column = 0; column < 2 * pairs; ++column)
      text += column % pairs == clause ? " True" : " _";
    text += " = ()\n";
  }
  EXPECT_TRUE(Checked(text).diagnostics.empty());
}

} // namespace
} // namespace termcheck::sema
