// Checks of what our own code promises itself.
#pragma once

#include <stdexcept>

namespace termcheck {

/// Unlike `assert` it holds in every build, and a failure is reported as an internal error in the
/// one file instead of ending the run.
inline void assertThat(bool condition, const char *expectation) {
  if (!condition)
    throw std::logic_error(expectation);
}

} // namespace termcheck
