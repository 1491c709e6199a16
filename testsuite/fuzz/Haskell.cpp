// Fuzzes the front end on Haskell, from the bytes of a file to Core.

#include "Harness.h"

using namespace termcheck;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  fuzz::fuzzDialect(syntax::haskellDialect, bytes, size);
  return 0;
}
