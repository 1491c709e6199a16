// Fuzzes the front end on Haskell, from the bytes of a file to Core.

#include "Harness.h"

#include "termcheck/Lower/Frontend.h"

using namespace termcheck;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  fuzz::fuzzReader(
      [](fuzz::Source source, Diagnostics &diagnostics) {
        FrontendOptions options;
        options.dialect = &syntax::haskellDialect;
        return loadFl(std::move(source), options, diagnostics).program;
      },
      bytes, size);
  return 0;
}
