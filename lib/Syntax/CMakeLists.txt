termcheck_layer(Syntax
  SOURCES Comprehension.cpp Habits.cpp Lexer.cpp Literal.cpp ParseDeclaration.cpp
          ParseExpression.cpp ParseModule.cpp ParseType.cpp ParseTypeDecl.cpp Pragmas.cpp
          TokenStream.cpp
  USES Basic)
