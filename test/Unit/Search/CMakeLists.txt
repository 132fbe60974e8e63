add_swathe_unittest(Search
  SoundnessTest.cpp
  TerminationTest.cpp
  LINK SwatheDriver)
