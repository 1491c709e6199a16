termcheck_layer(Driver
  SOURCES Load.cpp Check.cpp Judge.cpp Schedule.cpp Journal.cpp Verdicts.cpp Findings.cpp
          Narrator.cpp TraceWriter.cpp Evaluate.cpp Verify.cpp Fingerprint.cpp Rechecker.cpp
          ExportToCoq.cpp
  USES Lower Import Certificate Blame Coq Report)
