#include "Sample.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Report/Printable.h"

#include <gmock/gmock.h>

using namespace termcheck;
using testing::HasSubstr;

namespace {

/// The source line and the caret line for an error on `part`.
std::string snippet(const std::string &text, llvm::StringRef part) {
  Sample sample(text);
  sample.complain(sample.find(part));
  std::string report = sample.render(writeText, TextStyle{.quiet = true});
  return report.substr(report.find('\n') + 1);
}

TEST(Characters, PrintableShowsWhatATerminalWouldObey) {
  EXPECT_EQ(printable("a\033[2J\r\u0085\u2028"), "a<U+001B>[2J<U+000D><U+0085><U+2028>");
  EXPECT_EQ(printable("f x\n    y"), "f x y");
  EXPECT_EQ(printable("ρ₁ ◁ 日"), "ρ₁ ◁ 日");
}

TEST(Characters, StrayBytesAreReplacedOneByOne) {
  EXPECT_EQ(printable("\xED\xA0\x80 \xC0\xAF \xE2\x82"), "<ED><A0><80> <C0><AF> <E2><82>");
  EXPECT_EQ(validUtf8("é\xFF!"), "é\uFFFD!");
}

TEST(Characters, AbbreviationCountsColumns) {
  EXPECT_EQ(abbreviate("日本語", 6), "日本語");
  EXPECT_EQ(abbreviate("日本語", 5), "日本…");
  EXPECT_EQ(abbreviate("日本語", 4), "日…");
}

TEST(Snippet, FollowsTabStops) {
  EXPECT_EQ(snippet("f =\tg\tx", "g\tx"), "f =     g       x\n"
                                          "        ^~~~~~~~~\n");
}

TEST(Snippet, FollowsWideAndCombiningCharacters) {
  EXPECT_EQ(snippet("日e\u0301🙂 本x", "本x"), "日e\u0301🙂 本x\n"
                                                   "      ^~~\n");
}

TEST(Snippet, FollowsEscapedBytes) {
  EXPECT_EQ(snippet("\x01 \xFF", "\xFF"), "<U+0001> <FF>\n"
                                          "         ^~~~\n");
}

TEST(Snippet, MarksOnlyTheFirstLineOfARange) {
  EXPECT_EQ(snippet("one\nf = g a\n  b\n", "g a\n  b"), "f = g a\n"
                                                        "    ^~~\n");
}

TEST(Snippet, MarksTheEndOfALineAndOfAnEmptyFile) {
  EXPECT_EQ(snippet("f =\n", "\n"), "f =\n   ^\n");
  EXPECT_EQ(snippet("", ""), "\n^\n");
}

TEST(Snippet, CutsAHugeLineDownToThePartAroundTheCaret) {
  std::string line = std::string(100000, 'a') + "XY" + std::string(100000, 'b');
  EXPECT_EQ(snippet(line, "XY"), "…" + std::string(60, 'a') + "XY" + std::string(98, 'b') + "…\n" +
                                     std::string(61, ' ') + "^~\n");
}

TEST(Text, ShowsVerdictsThenDiagnosticsThenASummary) {
  Sample sample("ρ₁ = 1\nunfold = 2\nspin n = spin 0\n");
  sample.define("ρ₁", Verdict::Terminates);
  sample.define("unfold", Verdict::Conditional);
  sample.diverge("spin", "spin 0").notes = {{"plain"}, {"placed", sample.find("2")}};
  sample.complain({}, Severity::Warning);
  EXPECT_EQ(sample.render(writeText, TextStyle{}), R"(ρ₁      terminates   because
unfold  conditional  because
a.fl:3:10: error: spin loops
spin n = spin 0
         ^~~~~~
note: plain
a.fl:2:10: note: placed
unfold = 2
         ^
a.fl: warning: wrong
3 definitions: 1 terminates, 1 conditional, 1 diverges
)");
}

TEST(Text, OneLongNameDoesNotWidenEveryRow) {
  std::string name(100, 'x');
  Sample sample("f " + name);
  sample.define("f", Verdict::Terminates);
  sample.define(name, Verdict::Terminates);
  EXPECT_THAT(sample.render(writeText, TextStyle{}), HasSubstr("f  terminates"));
}

TEST(Text, AlignsTheRowsOfAProof) {
  Sample sample("f n = f (f\n  m)");
  sample.define("f", Verdict::Terminates).explanation = {
      {.label = "fact", .text = "f n ≤ n"},
      {.call = sample.find("f (f\n  m)"), .text = "r < n", .remark = "proved"},
      {.call = sample.find("f\n  m"), .text = "m ≤ n - 1", .remark = "proved"}};
  EXPECT_EQ(sample.render(writeText, TextStyle{.explain = true}), R"(f terminates: because
  fact          f n ≤ n
  1:7  f (f m)  r < n      proved
  1:10  f m     m ≤ n - 1  proved
1 definition: 1 terminates
)");
}

TEST(Text, ColoursOnlyOnRequest) {
  Sample sample("f");
  sample.complain(sample.find("f"));
  EXPECT_THAT(sample.render(writeText, TextStyle{.color = true}),
              HasSubstr("\033[1;31merror: \033[0m"));
  EXPECT_THAT(sample.render(writeText, TextStyle{}), Not(HasSubstr("\033")));
}

} // namespace
