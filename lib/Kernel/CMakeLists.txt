termcheck_layer(Kernel
  SOURCES Scc.cpp SccRules.cpp SizeChange.cpp MeasureHints.cpp Scope.cpp Divergence.cpp Kernel.cpp
  USES Abstraction)
