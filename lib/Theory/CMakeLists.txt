termcheck_layer(Theory
  SOURCES Denotation.cpp Axioms.cpp Triggers.cpp Vocabulary.cpp Script.cpp
  USES Abstraction)
