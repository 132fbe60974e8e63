add_swathe_library(Search
  Size/Arithmetic.cpp
  Size/Compare.cpp
  Size/Containers.cpp
  Size/SizeWalker.cpp
  Strategy.cpp
  Termination.cpp
  LINK SwatheIR SwatheSolver SwatheEval)
