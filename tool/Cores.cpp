#include "Cores.h"

#include "llvm/Support/Threading.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <sys/resource.h>

namespace termcheck {

/// A thread reserves a large stack and a heap of its own, and its work needs room too.
constexpr uint64_t addressSpacePerThread = uint64_t{1} << 30;

unsigned availableCores() {
  uint64_t cores = llvm::hardware_concurrency().compute_thread_count();
  // The file holds "max PERIOD" if there is no quota.
  uint64_t quota = 0, period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0)
    cores = std::min(cores, (quota + period - 1) / period);
  if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
    cores = std::min<uint64_t>(cores, cap.rlim_cur / addressSpacePerThread);
  return std::max<uint64_t>(cores, 1);
}

} // namespace termcheck
