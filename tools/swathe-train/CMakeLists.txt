add_swathe_tool(swathe-train swathe-train.cpp Folder.cpp
  LINK SwatheModel SwatheSema SwatheStdlib)
set_source_files_properties(swathe-train.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
