termcheck_layer(Sema
  SOURCES Builtins.cpp CheckBinding.cpp CheckExpression.cpp Classes.cpp Coverage.cpp DataTypes.cpp
          Derive.cpp Extensions.cpp Library.cpp LibraryIndex.cpp Loader.cpp Mismatch.cpp
          ResolveBlock.cpp ResolveExpression.cpp ResolveHint.cpp ResolvePattern.cpp
          ResolveRecord.cpp References.cpp Scope.cpp Spelling.cpp Symbol.cpp Type.cpp TypeReader.cpp Unifier.cpp
  USES Syntax)
