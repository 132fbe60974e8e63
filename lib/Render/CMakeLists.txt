add_swathe_library(Render
  Bindings.cpp
  Comprehensions.cpp
  Derivation.cpp
  Equivalents.cpp
  Form.cpp
  Layout.cpp
  LeftSide.cpp
  Literal.cpp
  Namer.cpp
  Patterns.cpp
  Placement.cpp
  Polish.cpp
  Records.cpp
  Render.cpp
  Translate.cpp
  Writer.cpp
  LINK SwatheIR SwatheSyntax)
