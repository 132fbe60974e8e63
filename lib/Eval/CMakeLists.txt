add_swathe_library(Eval
  Comparison.cpp
  Compiler.cpp
  DoublePrimitives.cpp
  Evaluator.cpp
  IntegralPrimitives.cpp
  Kernels.cpp
  Machine.cpp
  Native.cpp
  Primitives.cpp
  Program.cpp
  Reader.cpp
  Runtime.cpp
  Value.cpp
  ValueTable.cpp
  LINK SwatheIR)
