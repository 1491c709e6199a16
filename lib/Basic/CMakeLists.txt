termcheck_layer(Basic
  SOURCES BigInt.cpp Characters.cpp Graph.cpp InputError.cpp Limits.cpp SlabAllocator.cpp Source.cpp
          Wording.cpp)
target_include_directories(termcheckBasic SYSTEM PUBLIC ${LLVM_INCLUDE_DIRS})
target_link_libraries(termcheckBasic PUBLIC LLVMSupport PRIVATE PkgConfig::GMP)
