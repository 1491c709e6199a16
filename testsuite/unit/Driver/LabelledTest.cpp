// Checks each program in testsuite/programs against its labels, and its certificate against itself.

#include "termcheck/Driver/Driver.h"
#include "termcheck/Report/Outcome.h"

#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

#include <filesystem>

namespace termcheck {
namespace {

const std::filesystem::path folder = TERMCHECK_TESTSUITE "/programs";

std::vector<std::string> programs() {
  std::vector<std::string> paths;
  for (const auto &entry : std::filesystem::recursive_directory_iterator(folder))
    if (entry.path().extension() == ".fl" || entry.path().extension() == ".hs")
      paths.push_back(entry.path().lexically_relative(folder).string());
  llvm::sort(paths);
  return paths;
}

void expectLabel(const FileResult &result, llvm::StringRef label, llvm::StringRef name) {
  auto found = llvm::find_if(result.definitions,
                             [&](const DefinitionResult &each) { return each.name == name; });
  ASSERT_NE(found, result.definitions.end()) << name.str();
  EXPECT_TRUE(label == "uncertified" ? isFailure(found->verdict)
                                     : spelling(found->verdict) == label)
      << name.str() << " is " << spelling(found->verdict).str() << ": " << found->reason;
}

void expectLabels(const FileResult &result, const SourceFile &source) {
  size_t labels = 0;
  for (unsigned number = 1, count = source.text().count('\n'); number <= count; ++number) {
    llvm::StringRef line = source.line(number);
    if (line.consume_front("-- expect ")) {
      for (llvm::StringRef name : llvm::split(line.split(": ").second, ' '))
        expectLabel(result, line.split(':').first, name);
      ++labels;
    } else if (line.take_back(strlen("-- offending")) == "-- offending") {
      EXPECT_TRUE(llvm::any_of(
          result.definitions,
          [&](const DefinitionResult &each) { return each.call.start().line == number; }))
          << "no offending call on line " << number;
    }
  }
  EXPECT_GT(labels, 0U);
}

class Labelled : public testing::TestWithParam<std::string> {};

TEST_P(Labelled, GetsItsVerdicts) {
  std::string path = (folder / GetParam()).string();
  std::shared_ptr<const SourceFile> source = llvm::cantFail(SourceFile::read(path));
  Options options;
  options.wantCertificate = options.wantExplanations = true;
  // The search must see no more than the kernel does, so none of its facts may be rejected.
  options.onTrace = [](llvm::StringRef line) { EXPECT_FALSE(line.contains("the kernel rejects")); };
  FileResult result = checkSource(source, options);
  ASSERT_FALSE(result.isBadInput || result.isInternalError) << result.diagnostics.back().message;
  expectLabels(result, *source);
  for (const DefinitionResult &definition : result.definitions)
    EXPECT_FALSE(llvm::StringRef(definition.reason).contains("the kernel did not"))
        << definition.name;

  constexpr uint64_t fuel = 5000;
  for (const DefinitionResult &definition : result.definitions)
    if (definition.verdict == Verdict::Diverges) {
      EXPECT_EQ(evaluateExpression(path, definition.witness.value_or(""), fuel, {}).outcome,
                EvaluationResult::Outcome::OutOfFuel)
          << definition.name;
    }

  VerificationResult verified = verifySource(source, result.certificate, {});
  ASSERT_TRUE(verified.isAccepted) << verified.rejection;
  ASSERT_EQ(verified.file.definitions.size(), result.definitions.size());
  for (auto [found, confirmed] : llvm::zip(result.definitions, verified.file.definitions))
    EXPECT_EQ(found.verdict, confirmed.verdict) << found.name;
}

INSTANTIATE_TEST_SUITE_P(Programs, Labelled, testing::ValuesIn(programs()), [](const auto &test) {
  std::string name = test.param;
  std::replace_if(
      name.begin(), name.end(), [](char c) { return !llvm::isAlnum(c); }, '_');
  return name;
});

} // namespace
} // namespace termcheck
