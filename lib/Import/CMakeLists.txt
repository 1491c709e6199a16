termcheck_layer(Import
  SOURCES
    Import.cpp Input.cpp SExpression.cpp
    Rewriting/AriReader.cpp Rewriting/ItrsReader.cpp Rewriting/Lower.cpp Rewriting/MatchTree.cpp
    Rewriting/Operations.cpp Rewriting/Overlaps.cpp Rewriting/RewriteSystem.cpp Rewriting/Sorts.cpp
    Smt/Checker.cpp Smt/Datatypes.cpp Smt/LetPlacement.cpp Smt/Lower.cpp Smt/Match.cpp
    Smt/Script.cpp Smt/Signature.cpp Smt/Sorts.cpp Smt/Theories.cpp
  USES Core)
