// Fuzzes the `.fl` front end, from the bytes of a file to Core, also as an editor runs it.

#include "Harness.h"

using namespace termcheck;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  fuzz::fuzzDialect(syntax::flDialect, bytes, size);
  fuzz::fuzzDialect(syntax::unfinishedFlDialect, bytes, size);
  return 0;
}
