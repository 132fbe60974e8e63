add_swathe_library(Render
  Bindings.cpp
  Derivation.cpp
  Form.cpp
  Literal.cpp
  Namer.cpp
  Patterns.cpp
  Placement.cpp
  Polish.cpp
  Translate.cpp
  Writer.cpp
  LINK SwatheIR SwatheSyntax)
