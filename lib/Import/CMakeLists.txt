termcheck_layer(Import
  SOURCES
    Import.cpp Input.cpp SExpression.cpp
    Rewriting/AriReader.cpp Rewriting/ItrsReader.cpp Rewriting/Lower.cpp Rewriting/MatchTree.cpp
    Rewriting/Operations.cpp Rewriting/Overlaps.cpp Rewriting/RewriteSystem.cpp Rewriting/Sorts.cpp
    Smt/BitVectors.cpp Smt/Checker.cpp Smt/Datatypes.cpp Smt/Guards.cpp Smt/LetPlacement.cpp
    Smt/Lower.cpp Smt/Macros.cpp Smt/Match.cpp Smt/Model.cpp Smt/Reals.cpp Smt/Script.cpp
    Smt/Sequences.cpp Smt/Signature.cpp Smt/Sorts.cpp Smt/Theories.cpp
  USES Core)
