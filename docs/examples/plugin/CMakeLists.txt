# Builds ExamplePlugin.so from the sources in this folder. A copy of the folder
# is a project of its own, built against an installed Swathe.
cmake_minimum_required(VERSION 3.24)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)

# Within Swathe's own build.
if(COMMAND add_swathe_plugin)
  add_swathe_plugin(ExamplePlugin ${sources})
  return()
endif()

project(ExamplePlugin CXX)
find_package(Swathe 0.1 REQUIRED)

add_library(ExamplePlugin MODULE ${sources})
target_link_libraries(ExamplePlugin PRIVATE Swathe::Plugin)
set_target_properties(ExamplePlugin PROPERTIES PREFIX "")
