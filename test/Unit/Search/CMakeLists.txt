add_swathe_unittest(Search
  CalculusTest.cpp
  KernelTest.cpp
  SoundnessTest.cpp
  TerminationTest.cpp
  LINK SwatheDriver)
