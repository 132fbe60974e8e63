add_swathe_library(Search
  Strategy.cpp
  LINK SwatheIR SwatheSolver SwatheEval)
