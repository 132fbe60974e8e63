add_swathe_unittest(Sema LibraryTest.cpp LINK SwatheSema SwatheStdlib)
