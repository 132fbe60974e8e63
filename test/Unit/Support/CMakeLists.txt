add_swathe_unittest(Support
  DeadlineTest.cpp
  LINK SwatheSupport)
