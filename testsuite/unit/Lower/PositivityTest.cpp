#include "Lowered.h"

#include "termcheck/Core/Positivity.h"

#include <gtest/gtest.h>

namespace termcheck::testing {
namespace {

TEST(Positivity, KnowsWhatIsStrictlyPositive) {
  LoadedProgram loaded =
      lowered("data Ordinal = Limit (Nat -> Ordinal)\n"
              "data Direct = Direct (Direct -> Nat)\n"
              "data Twice = Twice ((Twice -> Nat) -> Nat)\n"
              "data Test a = Test (a -> Bool)\n"
              "data Through = Through [Test Through]\n"
              "data Even = Even Odd\ndata Odd = Odd (Even -> Nat)\n"
              "type Handler = Aliased -> Nat\ndata Aliased = Aliased Handler\n"
              "data Swap a b = Stop (a -> Nat) | Swap (Swap b a)\n"
              "data Swapped = Swapped (Swap Nat Swapped)\n"
              "uses :: (Ordinal, Direct, Twice, Through, Even, Aliased, Swapped) -> ()\n"
              "uses _ = ()");
  core::findPositivity(loaded.program->types);
  std::map<std::string, bool> isPositive;
  for (const core::DataDecl &decl : loaded.program->types.declarations())
    isPositive[decl.name] = decl.isStrictlyPositive;
  for (const char *name : {"Ordinal", "Test", "Swap"})
    EXPECT_TRUE(isPositive.at(name)) << name;
  for (const char *name : {"Direct", "Twice", "Through", "Even", "Odd", "Aliased", "Swapped"})
    EXPECT_FALSE(isPositive.at(name)) << name;
}

} // namespace
} // namespace termcheck::testing
