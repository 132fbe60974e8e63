add_swathe_library(Testing
  Equality.cpp
  Sampler.cpp
  Tester.cpp
  LINK SwatheEval)
