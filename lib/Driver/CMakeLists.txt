termcheck_layer(Driver
  SOURCES Load.cpp Check.cpp Schedule.cpp Verdicts.cpp Findings.cpp Narrator.cpp Evaluate.cpp
          Verify.cpp
  USES Lower Import Certificate Search Report)
