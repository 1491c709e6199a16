#include "termcheck/Basic/SlabAllocator.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <memory>
#include <new>
#include <sys/mman.h>
#include <thread>
#include <vector>

namespace termcheck {
namespace {

constexpr size_t hugePageBytes = size_t{2} << 20;
constexpr size_t largestBlock = size_t{28} << 20; // Any larger, and malloc would map it apart.

std::align_val_t alignmentFor(size_t bytes, size_t alignment) {
  return std::align_val_t{bytes >= hugePageBytes ? hugePageBytes : alignment};
}

/// Visits the memory from which malloc will serve this thread's next `bytes`.
void forEachBlockAhead(size_t bytes, llvm::function_ref<void(void *, size_t)> visit) {
  if (LLVM_ADDRESS_SANITIZER_BUILD || LLVM_THREAD_SANITIZER_BUILD)
    return; // Their malloc would not hand it out again.
  size_t blockBytes = std::min(bytes, largestBlock);
  std::unique_ptr<char[]> block(new (std::nothrow) char[blockBytes]);
  if (!block)
    return;
  visit(block.get(), blockBytes);
  if (bytes > blockBytes)
    forEachBlockAhead(bytes - blockBytes, visit);
}

} // namespace

void adviseHugePages([[maybe_unused]] void *block, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(hugePageBytes, hugePageBytes, block, bytes))
    madvise(block, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
#endif
}

void expectAllocation(size_t bytes) { forEachBlockAhead(bytes, adviseHugePages); }

void faultAhead([[maybe_unused]] size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  if (bytes < 2 * hugePageBytes)
    return;
  std::vector<std::pair<void *, size_t>> blocks;
  forEachBlockAhead(std::min(bytes, 2 * largestBlock), [&](void *block, size_t size) {
    if (std::align(hugePageBytes, hugePageBytes, block, size))
      blocks.emplace_back(block, size);
  });
  try {
    // This changes no byte, so it does no harm once malloc has handed the memory out.
    std::thread([blocks] {
      for (auto [block, size] : blocks)
        for (size_t done = 0; done + hugePageBytes <= size; done += hugePageBytes)
          madvise(static_cast<char *>(block) + done, hugePageBytes, MADV_POPULATE_WRITE);
    }).detach();
  } catch (const std::system_error &) {
    return;
  }
#endif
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
