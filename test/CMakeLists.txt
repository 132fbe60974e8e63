find_package(GTest CONFIG)
find_program(SWATHE_LIT NAMES lit lit.py NAMES_PER_DIR HINTS
  ${LLVM_TOOLS_BINARY_DIR} ${LLVM_INSTALL_PREFIX}/build/utils/lit
  /usr/lib/llvm-22/bin)
find_program(SWATHE_FILECHECK FileCheck HINTS
  ${LLVM_TOOLS_BINARY_DIR} /usr/lib/llvm-22/bin)
if(NOT TARGET GTest::gmock OR NOT SWATHE_LIT OR NOT SWATHE_FILECHECK)
  set(reason "The tests need GoogleTest, GoogleMock, lit and FileCheck.")
  message(STATUS "${reason} They are left out.")
  add_custom_target(check-swathe
    COMMAND ${CMAKE_COMMAND} -E echo ${reason}
    COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

swathe_add_precompiled_header(SwatheTestHeaders
  ${SWATHE_COMMON_HEADERS} <gtest/gtest.h> <gmock/gmock.h>)
target_link_libraries(SwatheTestHeaders PRIVATE GTest::gmock)

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt Unit/*/CMakeLists.txt)
foreach(folder ${folders})
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

cmake_path(GET SWATHE_FILECHECK PARENT_PATH llvm_tools)
configure_file(llvm-lit.in ${PROJECT_BINARY_DIR}/bin/llvm-lit @ONLY)

get_property(depends GLOBAL PROPERTY SWATHE_TEST_DEPENDS)
add_custom_target(swathe-test-depends DEPENDS ${depends})
add_custom_target(check-swathe
  COMMAND ${PROJECT_BINARY_DIR}/bin/llvm-lit -sv ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS swathe-test-depends
  COMMENT "Running the Swathe tests"
  USES_TERMINAL)
