termcheck_layer(Explain
  SOURCES Excerpt.cpp Notation.cpp Names.cpp Claims.cpp Relation.cpp Summary.cpp Dump.cpp
  USES Kernel)
