#include "Induction/Conjectures.h"
#include "Prepared.h"

#include "termcheck/Theory/Script.h"

#include <gmock/gmock.h>

namespace termcheck::search {
namespace {

using namespace core;
using testing::Contains;
using testing::ElementsAre;
using testing::Not;

constexpr const char *lists = R"(
join :: [Int] -> [Int] -> [Int]
join [] ys = ys
join (x : xs) ys = x : join xs ys
count :: [Int] -> Int
count [] = 0
count (_ : xs) = 1 + count xs
positives :: [Int] -> [Int]
positives [] = []
positives (x : xs) = if x > 0 then x : positives xs else positives xs
)";

struct Guesses : Prepared {
  Guesses() : Prepared(lists) {}

  const Term *call(llvm::StringRef name, TermRange arguments) {
    return terms.call(TermKind::Call, (*this)[name], arguments);
  }
  /// What is guessed to hold where the function returns.
  TermList about(llvm::StringRef name, const ValueNorms &norms) {
    Budget budget(UINT64_MAX, "");
    Sampler sampler(subject.shapes, {});
    std::vector<Trial> runs = runsOf(subject, *(*this)[name], sampler, budget);
    TermList claims;
    for (const Term *conjecture : conjecturesAbout(subject, *(*this)[name], norms, runs))
      claims.push_back(conjecture->operands[1]);
    return claims;
  }

  TermPool &terms = subject.terms;
  const Term *xs = terms.parametersOf(*(*this)["join"])[0],
             *ys = terms.parametersOf(*(*this)["join"])[1];
};

TEST(Conjectures, BoundANormBySumsOfTheArguments) {
  Guesses guesses;
  TermPool &terms = guesses.terms;
  auto count = [&](const Term *list) { return guesses.call("count", list); };
  ValueNorms norms = normsIn(guesses.subject, count(guesses.xs));
  EXPECT_THAT(guesses.about("join", norms),
              Contains(terms.equal(count(guesses.call("join", {guesses.xs, guesses.ys})),
                                   terms.add(count(guesses.xs), count(guesses.ys)))));
  const Term *kept = count(guesses.call("positives", guesses.xs));
  TermList claims = guesses.about("positives", norms);
  EXPECT_THAT(claims, Contains(terms.atMost(kept, count(guesses.xs))));
  EXPECT_THAT(claims, Not(Contains(terms.equal(kept, count(guesses.xs)))));
}

TEST(Conjectures, SayThatWhatIsKeptMeetsTheTest) {
  Guesses guesses;
  TermPool &terms = guesses.terms;
  const Term *key = terms.variable(1, terms.types.integer());
  const Term *isDropped = terms.negate(terms.occurs(key, guesses.call("positives", guesses.xs)));
  TermList claims = guesses.about("positives", {occurrenceOf(terms, key->type)});
  EXPECT_THAT(claims, Contains(terms.either(terms.less(terms.integer(0), key), isDropped)));
  EXPECT_THAT(claims, Contains(terms.either(terms.occurs(key, guesses.xs), isDropped)));
}

TEST(Patterns, AreTheSmallestCallsThatDoNotFeedThemselves) {
  Guesses guesses;
  const Term *kept = guesses.call("positives", guesses.xs);
  const Term *claim =
      guesses.terms.atMost(guesses.call("count", kept), guesses.call("count", guesses.xs));
  std::vector<TermList> patterns = theory::choosePatterns(guesses.subject, claim, guesses.xs);
  EXPECT_THAT(patterns, ElementsAre(ElementsAre(kept)));
}

} // namespace
} // namespace termcheck::search
