// JUnit XML. Every error shows in some test case, so the report is green only if the run passed.
#include "DiagnosticText.h"
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Outcome.h"
#include "termcheck/Report/Printable.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

#include <deque>
#include <map>
#include <tuple>

using llvm::ArrayRef;
using llvm::raw_ostream;
using llvm::StringRef;

namespace termcheck {
namespace {

struct TestCase {
  enum class State { Passed, Skipped, Failed, Broken };

  std::string name;
  unsigned line = 0;
  State state = State::Passed;
  StringRef type = {};
  StringRef message = {};
  const Diagnostic *details = nullptr;
};

using State = TestCase::State;

/// A file's errors, from which each definition takes the one that is about it.
class ErrorPool {
public:
  explicit ErrorPool(const Diagnostics &diagnostics) {
    for (const Diagnostic &diagnostic : diagnostics)
      if (diagnostic.severity == Severity::Error)
        errors[keyFor(diagnostic.rule, diagnostic.range)].push_back(&diagnostic);
  }

  const Diagnostic *take(const DefinitionResult &definition) {
    auto found = errors.find(
        keyFor(spelling(definition.verdict), definition.call ? definition.call : definition.range));
    if (found == errors.end() || found->second.empty())
      return nullptr;
    const Diagnostic *error = found->second.front();
    found->second.pop_front();
    return error;
  }

  std::vector<const Diagnostic *> remaining() const {
    std::vector<const Diagnostic *> result;
    for (const auto &entry : errors)
      llvm::append_range(result, entry.second);
    return result;
  }

private:
  using Key = std::tuple<StringRef, uint32_t, StringRef>;
  static Key keyFor(StringRef rule, SourceRange range) {
    return {range ? range.file->path() : "", range.begin, rule};
  }

  std::map<Key, std::deque<const Diagnostic *>> errors;
};

/// GitLab keeps only the first case of each name, so a second `f` becomes `f (2)`. A number, unlike
/// a line, stays the same when the file is edited.
void makeNamesUnique(std::vector<TestCase> &cases) {
  llvm::StringSet<> taken;
  for (TestCase &test : cases)
    taken.insert(test.name = printable(test.name));
  llvm::StringMap<unsigned> counts;
  for (TestCase &test : cases) {
    unsigned &count = counts[test.name];
    if (++count == 1)
      continue;
    auto numbered = [&] { return test.name + " (" + std::to_string(count) + ")"; };
    while (!taken.insert(numbered()).second)
      ++count;
    test.name = numbered();
  }
}

std::vector<TestCase> casesFor(const FileResult &file) {
  std::vector<TestCase> cases;
  ErrorPool errors(file.diagnostics);
  for (const DefinitionResult &definition : file.definitions) {
    const Diagnostic *error = errors.take(definition);
    State state = State::Passed;
    if (error || isFailure(definition.verdict))
      state = State::Failed;
    else if (definition.verdict == Verdict::Partial || definition.verdict == Verdict::Assumed ||
             definition.verdict == Verdict::Skipped)
      state = State::Skipped;
    cases.push_back({definition.name, definition.range.start().line, state,
                     spelling(definition.verdict), definition.reason, error});
  }

  State state = answerFor(file) == Answer::Error ? State::Broken : State::Failed;
  for (const Diagnostic *error : errors.remaining()) {
    Position start = error->range.start();
    std::string name = error->rule;
    if (error->range)
      name += " at " + std::to_string(start.line) + ":" + std::to_string(start.column);
    cases.push_back({name, start.line, state, error->rule, error->message, error});
  }
  if (file.isUnfinished && !hasErrors(file.diagnostics))
    cases.push_back({"timeout", 0, State::Failed, "timeout", "the time limit was reached"});
  makeNamesUnique(cases);
  return cases;
}

void writeAttribute(raw_ostream &out, StringRef name, StringRef value) {
  out << ' ' << name << "=\"";
  llvm::printHTMLEscaped(printable(value), out);
  out << '"';
}

void writeCounts(raw_ostream &out, ArrayRef<std::vector<TestCase>> suites) {
  size_t total = 0;
  std::map<State, size_t> counts;
  for (const std::vector<TestCase> &suite : suites) {
    total += suite.size();
    for (const TestCase &test : suite)
      ++counts[test.state];
  }
  out << " tests=\"" << total << "\" failures=\"" << counts[State::Failed] << "\" errors=\""
      << counts[State::Broken] << "\" skipped=\"" << counts[State::Skipped] << '"';
}

void writeProblem(raw_ostream &out, const TestCase &test, StringRef path) {
  StringRef element = test.state == State::Broken ? "error" : "failure";
  out << '<' << element;
  writeAttribute(out, "type", test.type);
  writeAttribute(out, "message", test.message);
  out << '>';
  if (test.details) {
    std::string details;
    llvm::raw_string_ostream stream(details);
    writeDiagnostic({stream, /*color=*/false}, *test.details, path);
    llvm::printHTMLEscaped(details, out);
  }
  out << "</" << element << '>';
}

void writeCase(raw_ostream &out, const TestCase &test, StringRef path) {
  out << "    <testcase";
  writeAttribute(out, "classname", path);
  writeAttribute(out, "name", test.name);
  writeAttribute(out, "file", path);
  if (test.line > 0)
    out << " line=\"" << test.line << '"';
  if (test.state == State::Passed) {
    out << "/>\n";
    return;
  }
  out << ">\n      ";
  if (test.state == State::Skipped) {
    out << "<skipped";
    writeAttribute(out, "message", test.message);
    out << "/>";
  } else {
    writeProblem(out, test, path);
  }
  out << "\n    </testcase>\n";
}

} // namespace

void writeJUnit(raw_ostream &out, ArrayRef<FileResult> files) {
  std::vector<std::vector<TestCase>> suites;
  for (const FileResult &file : files)
    suites.push_back(casesFor(file));

  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"termcheck\"";
  writeCounts(out, suites);
  out << ">\n";
  for (const auto &[file, suite] : llvm::zip(files, suites)) {
    out << "  <testsuite";
    writeAttribute(out, "name", file.path);
    writeCounts(out, suite);
    out << ">\n";
    if (file.rewriting)
      out << "    <properties>\n      <property name=\"strategy\" value=\"" << Rewriting::strategy
          << "\"/>\n    </properties>\n";
    for (const TestCase &test : suite)
      writeCase(out, test, file.path);
    out << "  </testsuite>\n";
  }
  out << "</testsuites>\n";
}

} // namespace termcheck
