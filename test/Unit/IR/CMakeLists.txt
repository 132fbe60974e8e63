add_swathe_unittest(IR PrinterTest.cpp RewriteTest.cpp LINK SwatheIR)
