termcheck_layer(Sema
  SOURCES CheckBinding.cpp CheckExpression.cpp Coverage.cpp DataTypes.cpp Loader.cpp
          Mismatch.cpp Prelude.cpp ResolveBlock.cpp ResolveExpression.cpp
          ResolveHint.cpp ResolvePattern.cpp Scope.cpp Spelling.cpp Symbol.cpp Type.cpp
          TypeReader.cpp Unifier.cpp
  USES Syntax)
