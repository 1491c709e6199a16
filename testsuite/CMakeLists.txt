find_package(GTest QUIET CONFIG)
termcheck_require(GTest_FOUND "GoogleTest, unless TERMCHECK_TESTS is OFF"
                  "libgtest-dev libgmock-dev")
find_package(Python3 QUIET COMPONENTS Interpreter)
termcheck_require(Python3_FOUND "Python, unless TERMCHECK_TESTS is OFF" python3)
find_program(TERMCHECK_LIT NAMES lit.py lit llvm-lit NAMES_PER_DIR
             HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit ${LLVM_TOOLS_BINARY_DIR})
termcheck_require(TERMCHECK_LIT "lit, unless TERMCHECK_TESTS is OFF"
                  llvm-${LLVM_VERSION_MAJOR}-tools)

set(lit Python3::Interpreter ${TERMCHECK_LIT} --verbose --param build=${PROJECT_BINARY_DIR})

# Only the tests that use several threads: others recurse deeper than ThreadSanitizer can follow.
if(TERMCHECK_SANITIZERS MATCHES thread)
  add_test(NAME threads
           COMMAND ${lit} --filter "jobs|options|terminal" ${CMAKE_CURRENT_SOURCE_DIR}/lit)
  return()
endif()

add_compile_definitions(TERMCHECK_TESTSUITE="${CMAKE_CURRENT_SOURCE_DIR}")

# What the unit tests share. Optimising a test takes far longer than running it.
file(CONFIGURE OUTPUT Empty.cpp CONTENT "")
add_library(unitTestBase OBJECT ${CMAKE_CURRENT_BINARY_DIR}/Empty.cpp)
target_compile_options(unitTestBase PUBLIC -O0)
target_link_libraries(unitTestBase PUBLIC termcheckBasic GTest::gmock GTest::gtest_main)
get_target_property(common_headers termcheckBasic PRECOMPILE_HEADERS)
target_precompile_headers(unitTestBase PRIVATE ${common_headers} <gmock/gmock.h> <gtest/gtest.h>)

# The tests in unit/<Layer>/ make one program, linked to that layer.
file(GLOB unit_folders CONFIGURE_DEPENDS LIST_DIRECTORIES true unit/*)
foreach(folder ${unit_folders})
  cmake_path(GET folder FILENAME layer)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${layer}Tests ${sources})
    target_link_libraries(${layer}Tests PRIVATE termcheck${layer} unitTestBase)
    # These start from a program's text, and some run it on samples.
    if(layer MATCHES "Sema|Abstraction|Kernel|Certificate|Explain|Search")
      target_link_libraries(${layer}Tests PRIVATE termcheckLower termcheckSearch)
      target_include_directories(${layer}Tests PRIVATE unit ${PROJECT_SOURCE_DIR}/lib/${layer})
    endif()
    if(layer STREQUAL Coq)
      target_include_directories(CoqTests PRIVATE ${PROJECT_SOURCE_DIR}/lib/Coq)
    endif()
    target_precompile_headers(${layer}Tests REUSE_FROM unitTestBase)
    set_target_properties(${layer}Tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY unit)
    add_test(NAME unit-${layer} COMMAND ${layer}Tests)
  endif()
endforeach()

add_subdirectory(hunt)
add_subdirectory(fuzz)

termcheck_add_gate(examples PATHS examples)
add_test(NAME docs
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check-docs $<TARGET_FILE:termcheck>)

add_test(NAME lit COMMAND ${lit} --filter-out ":: packaging/" ${CMAKE_CURRENT_SOURCE_DIR}/lit)
# One of these builds the project again, which no sanitizer would watch.
if(NOT TERMCHECK_SANITIZERS)
  add_test(NAME packaging COMMAND ${lit} ${CMAKE_CURRENT_SOURCE_DIR}/lit/packaging)
endif()
