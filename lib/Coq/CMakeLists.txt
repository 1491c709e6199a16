termcheck_layer(Coq
  SOURCES CopyMatches.cpp Datatypes.cpp Divisions.cpp Document.cpp Evidence.cpp Export.cpp
          Features.cpp FirstOrder.cpp Lemmas.cpp Names.cpp Norms.cpp Printer.cpp PrintSteps.cpp
          Ranking.cpp Structural.cpp Text.cpp Theorems.cpp Trial.cpp Uses.cpp Writer.cpp
  USES Certificate Search)

# The Coq text that every exported file starts with is built into the program.
foreach(part Header Values Recursion Measures Tactics Statements Notations)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Support/${part}.v)
  file(READ Support/${part}.v ${part})
endforeach()
file(CONFIGURE OUTPUT Support.inc @ONLY CONTENT [[R"coq(
@Header@
(* ======== 1. General lemmas and tactics ======== *)

Module Termcheck.

@Values@
@Recursion@
@Measures@
@Tactics@
@Statements@
End Termcheck.

@Notations@)coq"]])
target_include_directories(termcheckCoq PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
