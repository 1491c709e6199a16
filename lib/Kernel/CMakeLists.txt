termcheck_layer(Kernel
  SOURCES Scc.cpp SccRules.cpp SizeChange.cpp EveryInput.cpp LazyLoop.cpp
          MeasureHints.cpp Scope.cpp Divergence.cpp Kernel.cpp
          Check.cpp Statements.cpp Induction.cpp Assumptions.cpp
  USES Theory)
