add_executable(termcheck-hunt
  Damage.cpp Generator.cpp Grammar.cpp Mutator.cpp ProofOracles.cpp Run.cpp Trial.cpp
  VerdictOracles.cpp main.cpp)
target_link_libraries(termcheck-hunt PRIVATE termcheckDriver)
target_precompile_headers(termcheck-hunt REUSE_FROM termcheckBasic)

add_test(NAME hunt COMMAND termcheck-hunt --seed 1 --count 200
                           --examples ${PROJECT_SOURCE_DIR}/testsuite/examples)
