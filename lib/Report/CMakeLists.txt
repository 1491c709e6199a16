termcheck_layer(Report
  SOURCES Causes.cpp
          DiagnosticText.cpp Dot.cpp JUnit.cpp Json.cpp Outcome.cpp Printable.cpp Sarif.cpp Text.cpp
  USES Basic)
