termcheck_layer(Logic
  SOURCES Sum.cpp Formula.cpp Backend.cpp Solver.cpp LinearProgram.cpp SmtLib.cpp Script.cpp
  USES Basic)
target_link_libraries(termcheckLogic PRIVATE PkgConfig::Z3)
