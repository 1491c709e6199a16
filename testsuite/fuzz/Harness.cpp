#include "Harness.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Specialize.h"
#include "termcheck/Lower/Frontend.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace termcheck::fuzz {

static void checkDiagnostics(const Diagnostics &diagnostics, bool isRefused, bool skipsUnreadable) {
  bool hasError = false;
  for (const Diagnostic &diagnostic : diagnostics) {
    hasError |= diagnostic.severity == Severity::Error;
    if (SourceRange range = diagnostic.range;
        range && (range.begin > range.end || range.end > range.file->text().size()))
      fail("a diagnostic points outside its file: " + diagnostic.message);
  }
  if (isRefused && !hasError)
    fail("the input is refused with no error");
  if (!isRefused && hasError && !skipsUnreadable)
    fail("the input is accepted with an error");
}

void fuzzReader(Reader read, const uint8_t *bytes, size_t size, bool skipsUnreadable) {
  // The folder does not exist, so an `import` finds no file.
  Source source = std::make_shared<SourceFile>("no-such-folder/input",
                                               llvm::toStringRef(llvm::ArrayRef(bytes, size)));
  DeadlineScope deadline(std::chrono::steady_clock::now() + std::chrono::seconds(secondsPerInput));
  try {
    runOnThreads(1, [&] {
      Diagnostics diagnostics;
      std::unique_ptr<core::Program> program = read(source, diagnostics);
      checkDiagnostics(diagnostics, !program, skipsUnreadable);
      // The specialiser is the first to trip over Core that is ill formed.
      if (program)
        core::specialize(*program);
    });
  } catch (const TimedOut &) {
    // Stopping at the deadline is what a reader promises.
  } catch (const Exhausted &) {
    // The driver turns this into a refusal.
  }
}

void fuzzDialect(const syntax::Dialect &dialect, const uint8_t *bytes, size_t size) {
  auto read = [&](Source source, Diagnostics &diagnostics) {
    FrontendOptions options;
    options.dialect = &dialect;
    return loadFl(std::move(source), options, diagnostics).program;
  };
  fuzzReader(read, bytes, size, dialect.skipsUnreadable);
}

void fail(const std::string &why) {
  llvm::errs() << "fuzz target: " << why << "\n";
  std::abort();
}

} // namespace termcheck::fuzz
