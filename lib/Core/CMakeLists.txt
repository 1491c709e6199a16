termcheck_layer(Core
  SOURCES Type.cpp TypeShape.cpp Positivity.cpp Program.cpp Printer.cpp
          ClosureTypes.cpp StoredClosures.cpp Specialize.cpp SpecializeExpr.cpp SpecializeLemmas.cpp
          Coercion.cpp Term.cpp
          Value.cpp EndlessTypes.cpp Evaluator.cpp LazyEvaluator.cpp
          RecursionShape.cpp SpecializeLazy.cpp ValuePrinter.cpp SmtLibValues.cpp
  USES Basic)
