#include "Names.h"
#include "Text.h"

#include <gtest/gtest.h>

namespace termcheck::coq {
namespace {

TEST(Identifier, KeepsPlainNames) {
  EXPECT_EQ(identifierFor("foldl'"), "foldl'");
  EXPECT_EQ(identifierFor("y₁"), "y1");
}

TEST(Identifier, SpellsSymbolsOut) {
  EXPECT_EQ(identifierFor("split⁺"), "split_plus");
  EXPECT_EQ(identifierFor("<+>"), "op_less_plus_greater");
  EXPECT_EQ(identifierFor("größe"), "gr_uF6_uDF_e");
  EXPECT_EQ(identifierFor("*). Axiom"), "star_dot_Axiom");
}

TEST(Identifier, AvoidsCoqAndTheNamesThatAreDerived) {
  EXPECT_EQ(identifierFor("fix"), "fix'");
  EXPECT_EQ(identifierFor("Z"), "Z'");
  EXPECT_EQ(identifierFor("f_equation"), "f_equation'");
}

TEST(Scopes, AreWrittenOnlyWhereTheyChange) {
  Text natural = inScope(true, infix({"n"}, "+", inScope(true, {"1"}), Addition));
  EXPECT_EQ(resolveScopes(natural.text), "(n + 1)%N");
  EXPECT_EQ(resolveScopes(applied("f", {natural, inScope(true, {"2"})}).text), "f (n + 1)%N 2%N");
  Text mixed = inScope(true, infix(applied("g", inScope(false, {"3"})), "*", natural, Product));
  EXPECT_EQ(resolveScopes(mixed.text), "(g 3%Z * (n + 1))%N");
}

} // namespace
} // namespace termcheck::coq
