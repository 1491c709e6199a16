termcheck_layer(Blame
  SOURCES Blame.cpp BlameClaim.cpp BlameObligation.cpp BlameScc.cpp LoopReport.cpp Suggest.cpp
  USES Search Explain)
