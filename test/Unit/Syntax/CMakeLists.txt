add_swathe_unittest(Syntax ParserTest.cpp LINK SwatheSyntax)
