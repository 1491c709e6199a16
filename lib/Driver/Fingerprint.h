// Hashes of what a definition's verdict rests on, which do not depend on where anything stands.
#pragma once

#include "termcheck/Core/Program.h"

namespace termcheck {

struct Fingerprint {
  size_t own = 0;         ///< Of its own text.
  size_t withCallees = 0; ///< Also of all that it uses, and of the lemmas.
  size_t withCallers = 0; ///< Also of all that uses it, which may make it `conditional`.
};

/// One for each definition of a program that is not yet specialised.
std::vector<Fingerprint> fingerprintsOf(const core::Program &program);

} // namespace termcheck
