add_swathe_unittest(Driver
  DocumentTest.cpp
  LoopsTest.cpp
  TextTest.cpp
  LINK SwatheDriver)
target_include_directories(DriverTests PRIVATE ${PROJECT_SOURCE_DIR}/lib/Driver)
