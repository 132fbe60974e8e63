add_swathe_library(Support
  Deadline.cpp
  Diagnostic.cpp
  LINK LLVMSupport)
