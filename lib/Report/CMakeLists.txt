termcheck_layer(Report
  SOURCES DiagnosticText.cpp Dot.cpp JUnit.cpp Json.cpp Outcome.cpp Printable.cpp Sarif.cpp Text.cpp
  USES Basic)
