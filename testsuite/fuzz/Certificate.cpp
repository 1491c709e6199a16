// Fuzzes the certificate reader and the kernel behind it, against the program in subject.fl.

#include "Harness.h"

#include "termcheck/Driver/Driver.h"

#include "llvm/ADT/StringExtras.h"

using namespace termcheck;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static const fuzz::Source subject =
      llvm::ExitOnError()(SourceFile::read(TERMCHECK_TESTSUITE "/fuzz/subject.fl"));
  Options options;
  options.timeoutSeconds = fuzz::secondsPerInput;
  VerificationResult result =
      verifySource(subject, llvm::toStringRef(llvm::ArrayRef(bytes, size)), options);
  if (result.file.isInternalError)
    fuzz::fail(result.file.diagnostics.back().message);
  for (const DefinitionResult &definition : result.file.definitions) {
    bool isCertified =
        definition.verdict == Verdict::Terminates || definition.verdict == Verdict::Productive;
    if (llvm::StringRef(definition.name).startswith("loop")
            ? isCertified
            : definition.verdict == Verdict::Diverges)
      fuzz::fail("a certificate gives '" + definition.name + "' a wrong verdict");
  }
  return 0;
}
