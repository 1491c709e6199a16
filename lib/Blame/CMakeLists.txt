termcheck_layer(Blame
  SOURCES Blame.cpp BlameClaim.cpp BlameObligation.cpp BlameScc.cpp LoopReport.cpp SampleRuns.cpp
          Suggest.cpp SuggestFact.cpp
  USES Search Explain)
