termcheck_layer(Basic
  SOURCES BigInt.cpp Characters.cpp Graph.cpp Heap.cpp InputError.cpp Limits.cpp SlabAllocator.cpp
          Source.cpp Wording.cpp)
target_include_directories(termcheckBasic SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
target_link_libraries(termcheckBasic PUBLIC LLVMSupport PRIVATE PkgConfig::GMP)

# Parsing these is most of the time that a file takes to compile, so all layers share one result.
target_precompile_headers(termcheckBasic PRIVATE
  <algorithm> <atomic> <chrono> <deque> <functional> <map> <memory> <memory_resource> <mutex>
  <optional> <random> <set> <string> <unordered_map> <variant> <vector>
  <llvm/ADT/DenseMap.h> <llvm/ADT/DenseSet.h> <llvm/ADT/Hashing.h> <llvm/ADT/MapVector.h>
  <llvm/ADT/STLExtras.h> <llvm/ADT/SetVector.h> <llvm/ADT/SmallPtrSet.h> <llvm/ADT/StringExtras.h>
  <llvm/ADT/StringMap.h> <llvm/ADT/StringSet.h> <llvm/ADT/StringSwitch.h>
  <llvm/Support/Allocator.h> <llvm/Support/Error.h> <llvm/Support/raw_ostream.h>)
