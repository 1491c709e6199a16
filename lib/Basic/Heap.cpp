#include "termcheck/Basic/Heap.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace termcheck {

void keepFreedPages() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  mallopt(M_TRIM_THRESHOLD, 1024 * megabyte);
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  // In a thread's arena it is this padding, of a whole heap, that keeps an empty heap mapped.
  mallopt(M_TOP_PAD, 64 * megabyte);
#endif
}

} // namespace termcheck
