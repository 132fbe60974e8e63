add_swathe_library(IR
  Context.cpp
  Decl.cpp
  Printer.cpp
  Rewrite.cpp
  Term.cpp
  Type.cpp
  TypePrinter.cpp
  LINK SwatheSupport)
