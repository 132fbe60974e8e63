add_swathe_tool(swathe-bench
  Files.cpp
  HTMLReport.cpp
  Plot.cpp
  Process.cpp
  Result.cpp
  Runner.cpp
  Summary.cpp
  Sweep.cpp
  Task.cpp
  TextReport.cpp
  swathe-bench.cpp
  LINK SwatheSupport)
set_source_files_properties(swathe-bench.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
