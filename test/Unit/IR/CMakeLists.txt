add_swathe_unittest(IR PrinterTest.cpp LINK SwatheIR)
