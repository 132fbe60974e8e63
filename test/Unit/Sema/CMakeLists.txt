add_swathe_unittest(Sema LibraryTest.cpp RecheckTest.cpp
  LINK SwatheSema SwatheStdlib)
