#include "termcheck/Syntax/Parser.h"

#include "termcheck/Syntax/Lexer.h"

#include <gtest/gtest.h>

namespace termcheck::syntax {
namespace {

/// The tokens of `text`, each after a letter for its kind.
std::string tokensOf(llvm::StringRef text) {
  SourceFile file("test", text);
  Arena arena;
  std::string shown;
  for (const Token &token : tokenize(wholeFile(file), arena))
    if (token.kind != TokenKind::End)
      shown += (shown.empty() ? "" : " ") +
               std::string(1, "vcok#.'\"r!?"[static_cast<int>(token.kind)]) +
               (token.kind == TokenKind::Invalid ? "" : token.text.str());
  return shown;
}

std::string outline(const Block &block);

/// The blocks that layout found in `expr`.
std::string outline(const Expr &expr) {
  std::string shown = expr.block ? outline(*expr.block) : "";
  if (expr.kind == ExprKind::Case)
    shown += "<" + std::to_string(expr.function->clauses.size()) + ">";
  for (const Expr *operand : expr.operands)
    shown += outline(*operand);
  return shown;
}

std::string outline(const Block &block) {
  std::string shown;
  for (const Binding *binding : block.bindings)
    for (const Clause &clause : binding->clauses)
      shown += (shown.empty() ? "" : " ") + binding->name.text.str() +
               outline(*clause.bodies.back().body) + (clause.where ? outline(*clause.where) : "");
  return "{" + shown + "}";
}

std::string parsed(llvm::StringRef text) {
  SourceFile file("test", text);
  Arena arena;
  Diagnostics diagnostics;
  std::string shown = outline(parseModule(wholeFile(file), arena, diagnostics).block);
  for (const Diagnostic &diagnostic : diagnostics)
    shown += " error on line " + std::to_string(diagnostic.range.start().line);
  return shown;
}

TEST(Lexer, ReadsUnicodeNames) {
  EXPECT_EQ(tokensOf("ρ y₁ split⁺ x′ Γ ℕ größe ◁ :⊕"), "vρ vy₁ vsplit⁺ vx′ cΓ cℕ vgröße o◁ k:⊕");
}

TEST(Lexer, ReadsOtherSpellings) {
  EXPECT_EQ(tokensOf("→ ← ⇒ ∷ λ ≤ ≥ ≡ ≠ ∧ ∨ ∘ ∧¬¬x λx"),
            "r-> r<- r=> r:: r\\ o<= o>= o== o/= o&& o|| o. o&& vnot vnot vx vλx");
}

TEST(Lexer, TellsCommentsFromOperators) {
  EXPECT_EQ(tokensOf("a --> b --- c\n{- {- d -} -} {-# e #-} |-- f"), "va o--> vb o|-- vf");
}

TEST(Lexer, ReadsQualifiedNames) {
  EXPECT_EQ(tokensOf("A.B.f A.B A.+ A.. A . b f.g A.in"),
            "vA.B.f cA.B oA.+ oA.. cA o. vb vf o. vg cA o. rin");
}

TEST(Lexer, TellsRangesFromFloatingPoint) {
  EXPECT_EQ(tokensOf("1..2 1.5 0xe1 2e"), "#1 r.. #2 ! #0xe1 #2 ve");
}

TEST(Lexer, AllowsAnyBytesOnlyInComments) {
  EXPECT_EQ(tokensOf("-- \xE9\n{- \xFF -} \xE9 \"\xE9\""), "! !");
}

TEST(Layout, FollowsIndentation) {
  EXPECT_EQ(parsed("f = let a = 1\n        b = 2\n    in a\n  where c = 3\ng = 4"),
            "{f{a b}{c} g}");
}

TEST(Layout, PutsTabStopsEightApart) {
  EXPECT_EQ(parsed("f = a where\n\ta = 1\n        b = 2"), "{f{a b}}");
}

TEST(Layout, ClosesABlockAtATokenThatCannotGoOn) {
  EXPECT_EQ(parsed("f = (case a of b -> c, let d = 1 in d)"), "{f<1>{d}}");
  EXPECT_EQ(parsed("f = case a of\n  b -> c\n  d -> e\n  where e = 1"), "{f<2>{e}}");
}

TEST(Layout, AllowsBracesAndStraySemicolons) {
  EXPECT_EQ(parsed("module M where {; f = let { a = 1;;\nb = 2; } in a; g = 1 }"), "{f{a b} g}");
  EXPECT_EQ(parsed("f = 1;\n;g = 2; h = 3;"), "{f g h}");
}

TEST(Layout, AllowsEmptyBlocks) {
  EXPECT_EQ(parsed(""), "{}");
  EXPECT_EQ(parsed("f = let in 1 where\ng = 2"), "{f{}{} g}");
}

TEST(Parser, FindsWhatAnEquationDefines) {
  EXPECT_EQ(parsed("x : xs +++ ys = 1\n(f <.> g) x = 2\na `op` b = 3\n(<>) a b = 4"),
            "{+++ <.> op <>}");
}

TEST(Parser, GoesOnAfterAnError) {
  EXPECT_EQ(parsed("f = (\ng = 1\nh = 2 )\n  3\ni = 4"), "{g i} error on line 1 error on line 3");
  EXPECT_EQ(parsed("{ f = ); g = 1 }"), "{g} error on line 1");
}

} // namespace
} // namespace termcheck::syntax
