add_swathe_tool(swathe-solve swathe-solve.cpp Replay.cpp LINK SwatheSolver)
set_source_files_properties(swathe-solve.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
