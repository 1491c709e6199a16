#include "termcheck/Basic/SlabAllocator.h"

#include <new>
#include <sys/mman.h>

namespace termcheck {

constexpr size_t hugePageBytes = size_t{2} << 20;

static std::align_val_t alignmentFor(size_t bytes, size_t alignment) {
  return std::align_val_t{bytes >= hugePageBytes ? hugePageBytes : alignment};
}

void *SlabSource::Allocate(size_t bytes, size_t alignment) {
  void *slab = operator new(bytes, alignmentFor(bytes, alignment));
#ifdef MADV_HUGEPAGE
  if (bytes >= hugePageBytes)
    madvise(slab, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
#endif
  return slab;
}

void SlabSource::Deallocate(const void *slab, size_t bytes, size_t alignment) {
  operator delete(const_cast<void *>(slab), alignmentFor(bytes, alignment));
}

} // namespace termcheck
