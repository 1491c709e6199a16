termcheck_layer(Abstraction
  SOURCES Feature.cpp CallGraph.cpp Demand.cpp Symbols.cpp Folds.cpp Comparison.cpp Structure.cpp
          Executor.cpp Abstraction.cpp
  USES Core Logic)
