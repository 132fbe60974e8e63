add_swathe_library(IR
  Context.cpp
  Decl.cpp
  Term.cpp
  Type.cpp
  LINK SwatheSupport)
