# libFuzzer targets, built by the `fuzz` preset. README.md in this folder says how to run them.
if(NOT TERMCHECK_SANITIZERS MATCHES "fuzzer")
  return()
endif()

add_library(termcheckFuzzHarness STATIC Harness.cpp)
target_link_libraries(termcheckFuzzHarness PUBLIC termcheckDriver)

foreach(reader Fl Haskell SmtLib Ari Itrs Certificate)
  string(TOLOWER termcheck-fuzz-${reader} target)
  add_executable(${target} ${reader}.cpp)
  target_link_libraries(${target} PRIVATE termcheckFuzzHarness)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
endforeach()
