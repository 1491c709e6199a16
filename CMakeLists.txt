cmake_minimum_required(VERSION 3.25)
project(termcheck
  VERSION 0.1.0
  DESCRIPTION "Termination checker for recursive functional programs"
  LANGUAGES C CXX) # LLVM's package needs C.

option(TERMCHECK_TESTS "Build termcheck's tests" ${PROJECT_IS_TOP_LEVEL})
set(TERMCHECK_SANITIZERS "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# A project that fetches this one may have no build type, and still wants a fast checker.
add_compile_options(-Wall -Wextra $<$<CONFIG:>:-O2>)
if(TERMCHECK_SANITIZERS)
  add_compile_options(-fsanitize=${TERMCHECK_SANITIZERS} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TERMCHECK_SANITIZERS})
endif()

# Stops with the name of the package to install, unless the variable `found` is true.
function(termcheck_require found what package)
  if(NOT ${found})
    message(FATAL_ERROR "termcheck needs ${what}. On Debian: apt-get install ${package}")
  endif()
endfunction()

find_package(Threads REQUIRED)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  find_package(LLVM QUIET CONFIG HINTS /usr/lib/llvm-15)
else()
  find_package(LLVM QUIET CONFIG HINTS /usr/lib/llvm-14)
endif()
termcheck_require(LLVM_FOUND "LLVM 14 or later" llvm-14-dev)
find_package(PkgConfig QUIET)
termcheck_require(PKG_CONFIG_FOUND pkg-config pkg-config)
pkg_check_modules(Z3 QUIET IMPORTED_TARGET z3)
termcheck_require(Z3_FOUND Z3 libz3-dev)
pkg_check_modules(GMP QUIET IMPORTED_TARGET gmpxx)
termcheck_require(GMP_FOUND GMP libgmp-dev)
# LLVM 14's JSON.h uses std::vector<Value> before Value is complete, which Clang rejects in C++20.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND LLVM_VERSION_MAJOR LESS 15)
  message(FATAL_ERROR "With Clang, termcheck needs LLVM 15 or later. "
                      "On Debian: apt-get install llvm-15-dev")
endif()

# One library a layer, so that the linker keeps each to the layers that it names.
function(termcheck_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES")
  add_library(termcheck${name} STATIC ${layer_SOURCES})
  target_include_directories(termcheck${name} PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
  list(TRANSFORM layer_USES PREPEND termcheck)
  target_link_libraries(termcheck${name} PUBLIC ${layer_USES})
  if(layer_USES)
    target_precompile_headers(termcheck${name} REUSE_FROM termcheckBasic)
  endif()
endfunction()

foreach(layer Basic Core Syntax Sema Lower Import Logic Abstraction Theory Kernel Certificate
              Explain Search Blame Coq Report Driver Server)
  add_subdirectory(lib/${layer})
endforeach()
add_subdirectory(tool)

if(TERMCHECK_TESTS)
  enable_testing()
  add_subdirectory(testsuite)
endif()
