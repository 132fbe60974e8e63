add_swathe_unittest(Search
  SoundnessTest.cpp
  TerminationTest.cpp
  LINK SwatheDriver)
target_include_directories(SearchTests PRIVATE ${PROJECT_SOURCE_DIR}/lib/Search)
