add_executable(termcheck
  CommandLine.cpp Commands.cpp Cores.cpp Inputs.cpp Interrupts.cpp Output.cpp Progress.cpp Stats.cpp
  main.cpp)
add_executable(termcheck::termcheck ALIAS termcheck)
target_compile_definitions(termcheck PRIVATE TERMCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(termcheck PRIVATE termcheckServer termcheckDriver termcheckReport Threads::Threads)
target_precompile_headers(termcheck REUSE_FROM termcheckBasic)
# LLVMSupport names libraries that we never call, and each one loaded slows start-up.
target_link_options(termcheck PRIVATE LINKER:--as-needed LINKER:--gc-sections)

configure_file(termcheck.1.in termcheck.1 @ONLY)
include(cmake/TermcheckGate.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packaging.cmake)
endif()
