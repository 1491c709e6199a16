termcheck_layer(Core
  SOURCES Type.cpp TypeShape.cpp Positivity.cpp Program.cpp Printer.cpp
          ClosureTypes.cpp Specialize.cpp SpecializeExpr.cpp Coercion.cpp
          Value.cpp Evaluator.cpp ValuePrinter.cpp SmtLibValues.cpp
  USES Basic)
