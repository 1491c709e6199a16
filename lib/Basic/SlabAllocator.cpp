#include "termcheck/Basic/SlabAllocator.h"

#include <memory>
#include <new>
#include <sys/mman.h>

namespace termcheck {
namespace {

constexpr size_t hugePageBytes = size_t{2} << 20;

std::align_val_t alignmentFor(size_t bytes, size_t alignment) {
  return std::align_val_t{bytes >= hugePageBytes ? hugePageBytes : alignment};
}

} // namespace

void adviseHugePages([[maybe_unused]] void *block, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(hugePageBytes, hugePageBytes, block, bytes))
    madvise(block, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
#endif
}

void expectAllocation(size_t bytes) {
  constexpr size_t largestBlock = size_t{28} << 20; // Any larger, and malloc would map it apart.
  size_t blockBytes = std::min(bytes, largestBlock);
  std::unique_ptr<char[]> block(new (std::nothrow) char[blockBytes]);
  if (!block)
    return;
  adviseHugePages(block.get(), blockBytes);
  if (bytes > blockBytes)
    expectAllocation(bytes - blockBytes);
}

void *SlabSource::Allocate(size_t bytes, size_t alignment) {
  void *slab = operator new(bytes, alignmentFor(bytes, alignment));
  adviseHugePages(slab, bytes);
  return slab;
}

void SlabSource::Deallocate(const void *slab, size_t bytes, size_t alignment) {
  operator delete(const_cast<void *>(slab), alignmentFor(bytes, alignment));
}

} // namespace termcheck
