add_swathe_unittest(Driver
  DocumentTest.cpp
  TextTest.cpp
  LINK SwatheDriver)
