#include "Prepared.h"

#include "termcheck/Certificate/Certificate.h"

#include <gmock/gmock.h>

namespace termcheck {
namespace {

using namespace abstraction;
using namespace kernel;
using testing::HasSubstr;

const std::string helpers = "first m = f (Box (m - 1) 9)\nsecond m n = f (Box m (n - 1))\n";
const std::string viaFirst = "f (Box m n) | m > 0 && n == 0 = first m\n";
const std::string viaSecond = "f (Box m n) | n > 0 = second m n\n";

std::string programWith(const std::string &constructors, const std::string &clauses) {
  return "data Box = " + constructors + "\nf :: Box -> Nat\n" + clauses + "f _ = 0\n" + helpers;
}

/// The fields of the box fall, in lexicographic order.
std::string certificate() {
  Prepared program(programWith("Box Nat Nat | Empty", viaFirst + viaSecond));
  const core::Function *f = program["f"];
  auto field = [](unsigned index) { return Linear{{{{{Root::Parameter, 0, {{0, index}}}}, 1}}}; };
  SccProof part{{{f}, {{0, 0, {{f, 0}}}, {0, 0, {{f, 1}}}}}, {rank(field(0)), rank(field(1))}};
  Certificate made{
      "basis", {{"f", "terminates"}}, ProofsByComponent(program.subject.graph.components().size())};
  made.proofs[program.subject.graph[f].component].emplace_back(TotalityProof{{f}, {}, {}, {part}});
  return writeCertificate(program.subject, made);
}

std::string verdictOn(const std::string &source, const std::string &text) {
  Prepared program(source);
  try {
    Certificate read;
    readCertificate(program.subject, text, read);
    recheck(program.subject, read.proofs, program.kernel);
    return program.kernel.isTotal(program["f"]) ? "total" : "open";
  } catch (const std::runtime_error &problem) {
    return problem.what();
  }
}

TEST(Certificate, IsWrittenAgainAsItWasRead) {
  Prepared program(programWith("Box Nat Nat | Empty", viaFirst + viaSecond));
  Certificate read;
  readCertificate(program.subject, certificate(), read);
  EXPECT_EQ(writeCertificate(program.subject, read), certificate());
}

TEST(Certificate, FitsWhenCallsAndConstructorsChangePlaces) {
  EXPECT_EQ(verdictOn(programWith("Empty | Box Nat Nat", viaSecond + viaFirst), certificate()),
            "total");
}

TEST(Certificate, SaysWhichNameTheProgramLacks) {
  EXPECT_EQ(verdictOn(programWith("Box Nat Nat | Empty", viaFirst), certificate()),
            "the program has no such call as 'second → f'");
}

TEST(Certificate, MustNameEveryCall) {
  EXPECT_EQ(
      verdictOn(programWith("Box Nat Nat | Empty", viaFirst + viaSecond + "f Empty = f Empty\n"),
                certificate()),
      "the proof is not of this program's cycles of calls");
}

TEST(Certificate, SaysWhereItIsMalformed) {
  std::string text = certificate();
  text.replace(text.find("\"rank\""), strlen("\"rank\""), "7");
  EXPECT_THAT(verdictOn(programWith("Box Nat Nat | Empty", viaFirst + viaSecond), text),
              HasSubstr("expected a string at \"rule\""));
}

} // namespace
} // namespace termcheck
