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

set(commit_file ${CMAKE_CURRENT_BINARY_DIR}/Commit.cpp)
add_custom_target(swathe-commit BYPRODUCTS ${commit_file}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DOUTPUT=${commit_file} -P ${PROJECT_SOURCE_DIR}/cmake/Commit.cmake
  COMMENT "Noting the commit" VERBATIM)
add_dependencies(swathe swathe-commit)
target_sources(swathe PRIVATE ${commit_file})
