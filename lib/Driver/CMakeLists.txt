add_swathe_library(Driver
  Attempt.cpp
  Cabal.cpp
  Distinguish.cpp
  Document.cpp
  Edits.cpp
  Examples.cpp
  GHC.cpp
  Imports.cpp
  Interface.cpp
  Message.cpp
  PartialCalls.cpp
  Samples.cpp
  Schedule.cpp
  Session.cpp
  SourceFile.cpp
  Steps.cpp
  LINK SwatheRender SwatheSearch SwatheSema SwatheStdlib)
