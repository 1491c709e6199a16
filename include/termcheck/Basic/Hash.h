// A hash that is quicker than LLVM's on a few words, and the same in every run and version.
#pragma once

#include <cstddef>

namespace termcheck {

inline size_t mix(size_t hash, size_t more) {
  // The sum keeps equal operands from cancelling, which would make all nested values collide.
  constexpr size_t golden = 0x9E3779B97F4A7C15U;
  hash = ((hash + golden) * golden ^ more) * golden;
  return hash ^ (hash >> 29);
}

} // namespace termcheck
