add_swathe_unittest(Eval
  EvalTest.cpp
  EvaluatorTest.cpp
  ExampleTest.cpp
  PrimitiveTest.cpp
  ReferenceTest.cpp
  LINK SwatheEval)
