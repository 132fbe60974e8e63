add_swathe_tool(swathe-bench
  Chart.cpp
  Files.cpp
  Generator.cpp
  HTMLReport.cpp
  LaTeXReport.cpp
  Plot.cpp
  Process.cpp
  Replay.cpp
  Result.cpp
  Runner.cpp
  Setup.cpp
  Summary.cpp
  Sweep.cpp
  Tables.cpp
  Task.cpp
  TextReport.cpp
  swathe-bench.cpp
  LINK SwatheSupport)
set_source_files_properties(swathe-bench.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
