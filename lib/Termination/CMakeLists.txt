add_swathe_library(Termination
  Arithmetic.cpp
  CallGraph.cpp
  Compare.cpp
  Containers.cpp
  SizeWalker.cpp
  Termination.cpp
  LINK SwatheIR)
