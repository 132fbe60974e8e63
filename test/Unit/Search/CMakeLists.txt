add_swathe_unittest(Search
  CalculusTest.cpp
  SoundnessTest.cpp
  TerminationTest.cpp
  LINK SwatheDriver)
