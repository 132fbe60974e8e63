add_swathe_test_tool(swathe-parse SwatheParse.cpp TreePrinter.cpp
  LINK SwatheSyntax)
