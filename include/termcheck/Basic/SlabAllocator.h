// An arena for large numbers of small objects. Filling fresh memory costs more in page faults than
// in writes, so its slabs grow quickly, and the large ones ask the kernel for huge pages.
#pragma once

#include "llvm/Support/Allocator.h"

namespace termcheck {

struct SlabSource : llvm::AllocatorBase<SlabSource> {
  // LLVM's allocator interface fixes these names.
  static void *Allocate(size_t bytes, size_t alignment);
  static void Deallocate(const void *slab, size_t bytes, size_t alignment);
};

constexpr size_t firstSlabBytes = size_t{128} << 10;

using SlabAllocator =
    llvm::BumpPtrAllocatorImpl<SlabSource, firstSlabBytes, firstSlabBytes, /*GrowthDelay=*/1>;

} // namespace termcheck
