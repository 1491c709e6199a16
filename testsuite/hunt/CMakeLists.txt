add_executable(termcheck-hunt
  ConditionalOracle.cpp CoqOracle.cpp Damage.cpp Expander.cpp Generator.cpp Grammar.cpp
  ModuleOracle.cpp ModuleTree.cpp Mutator.cpp ProofOracles.cpp RaisingValues.cpp Run.cpp Trial.cpp
  VerdictOracles.cpp main.cpp
  Grammars/EmptyTypes.cpp Grammars/Hints.cpp Grammars/Modules.cpp Grammars/NegativeTypes.cpp
  Grammars/Lemmas.cpp Grammars/Norms.cpp
  Grammars/PhantomTypes.cpp Grammars/SmtNames.cpp Grammars/SmtTheories.cpp
  Smt/Interpreter.cpp Smt/Script.cpp Smt/ScriptOracles.cpp Smt/Term.cpp Smt/Theories.cpp
  Smt/Value.cpp)
target_link_libraries(termcheck-hunt PRIVATE termcheckDriver)
target_precompile_headers(termcheck-hunt REUSE_FROM termcheckBasic)

add_test(NAME hunt COMMAND termcheck-hunt --seed 1 --count 200
                           --examples ${PROJECT_SOURCE_DIR}/testsuite/examples)
