file(GLOB_RECURSE modules CONFIGURE_DEPENDS *.hs)
add_custom_command(
  OUTPUT Modules.inc
  COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/Embed.cmake
  DEPENDS Embed.cmake ${modules}
  COMMENT "Embedding the bundled Haskell library")

add_swathe_library(Stdlib
  Stdlib.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/Modules.inc
  LINK SwatheSupport)
target_include_directories(SwatheStdlib PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
