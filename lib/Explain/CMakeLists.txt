termcheck_layer(Explain
  SOURCES Excerpt.cpp Origin.cpp Notation.cpp Names.cpp Claims.cpp Relation.cpp Summary.cpp Reasons.cpp
          Terms.cpp Dump.cpp
  USES Kernel)
