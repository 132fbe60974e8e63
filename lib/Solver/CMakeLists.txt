add_swathe_library(Solver
  Backend.cpp
  BasicSolver.cpp
  ClassSolver.cpp
  Families.cpp
  Native/Givens.cpp
  Native/Unifier.cpp
  Normalizer.cpp
  LINK SwatheIR)
