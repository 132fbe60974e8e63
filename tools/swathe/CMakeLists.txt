add_swathe_tool(swathe
  Crash.cpp
  Flags.cpp
  InPlace.cpp
  JSON.cpp
  Main.cpp
  Output.cpp
  Run.cpp
  LINK SwatheDriver)
set_source_files_properties(Flags.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
