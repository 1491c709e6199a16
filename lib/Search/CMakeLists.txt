termcheck_layer(Search
  SOURCES Prover.cpp Pursuit.cpp Attempt.cpp Trim.cpp Imprint.cpp
          Gauges.cpp Clues.cpp Sampler.cpp Concrete.cpp
          Facts/Templates.cpp Facts/Guesses.cpp Facts/Inference.cpp Facts/FactBase.cpp
          Cycles/CycleSearch.cpp Cycles/Structural.cpp Cycles/Synthesis.cpp Cycles/Polyhedron.cpp
          Loops/Loops.cpp Loops/Inputs.cpp Loops/Traps.cpp
          Blame/Blame.cpp Blame/BlameDuty.cpp Blame/BlameCycle.cpp Blame/LoopReport.cpp
          Blame/Suggest.cpp
  USES Explain)
