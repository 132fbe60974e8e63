# The functions that define Swathe's libraries, tools and tests.

function(swathe_add_includes target)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_include_directories(${target} SYSTEM PUBLIC
    $<BUILD_INTERFACE:${LLVM_INCLUDE_DIRS}>)
endfunction()

# swathe_add_precompiled_header(<target> <header>...) compiles the headers once
# for all targets that reuse <target>.
function(swathe_add_precompiled_header target)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "")
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${source})
  swathe_add_includes(${target})
  target_precompile_headers(${target} PRIVATE ${ARGN})
endfunction()

set(SWATHE_COMMON_HEADERS
  <algorithm> <array> <atomic> <chrono> <deque> <functional> <map> <memory>
  <mutex> <optional> <string> <utility> <vector>
  <llvm/ADT/APInt.h> <llvm/ADT/ArrayRef.h> <llvm/ADT/BitVector.h>
  <llvm/ADT/DenseMap.h> <llvm/ADT/DenseSet.h> <llvm/ADT/Hashing.h>
  <llvm/ADT/MapVector.h> <llvm/ADT/STLExtras.h> <llvm/ADT/SetVector.h>
  <llvm/ADT/SmallPtrSet.h> <llvm/ADT/SmallString.h> <llvm/ADT/SmallVector.h>
  <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h> <llvm/ADT/StringSet.h>
  <llvm/ADT/StringSwitch.h> <llvm/ADT/Twine.h> <llvm/Support/Allocator.h>
  <llvm/Support/Casting.h> <llvm/Support/Error.h>
  <llvm/Support/MemoryBuffer.h> <llvm/Support/SourceMgr.h>
  <llvm/Support/raw_ostream.h>)
swathe_add_precompiled_header(SwatheHeaders ${SWATHE_COMMON_HEADERS})

# add_swathe_library(<Layer> <source>... [EXCEPTIONS <source>...]
#                    [LINK <library>...])
# defines Swathe<Layer>. Only the sources after EXCEPTIONS may throw and catch.
function(add_swathe_library layer)
  cmake_parse_arguments(ARG "" "" "EXCEPTIONS;LINK" ${ARGN})
  set(target Swathe${layer})
  add_library(${target} STATIC ${ARG_UNPARSED_ARGUMENTS} ${ARG_EXCEPTIONS})
  swathe_add_includes(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${layer})
  target_precompile_headers(${target} REUSE_FROM SwatheHeaders)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PUBLIC ${ARG_LINK} Threads::Threads)
  set_source_files_properties(${ARG_EXCEPTIONS} PROPERTIES
    COMPILE_OPTIONS -fexceptions SKIP_PRECOMPILE_HEADERS ON)
  # Nothing refers to a registry entry, or to a function that only a plugin
  # calls, so the linker must be told to keep every object.
  set(name $<BUILD_INTERFACE:${target}>$<INSTALL_INTERFACE:Swathe::${layer}>)
  target_link_options(${target} INTERFACE
    "LINKER:--whole-archive,$<TARGET_FILE:${name}>,--no-whole-archive")
  set_property(GLOBAL APPEND PROPERTY SWATHE_LIBRARIES ${target})
endfunction()

function(swathe_add_executable name headers)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(${name} ${ARG_UNPARSED_ARGUMENTS})
  swathe_add_includes(${name})
  target_precompile_headers(${name} REUSE_FROM ${headers})
  target_link_libraries(${name} PRIVATE ${ARG_LINK})
  set_property(GLOBAL APPEND PROPERTY SWATHE_TEST_DEPENDS ${name})
endfunction()

# add_swathe_test_tool(<name> <source>... [LINK <library>...]) defines a program
# that lit tests run and that is not installed.
function(add_swathe_test_tool name)
  swathe_add_executable(${name} SwatheHeaders ${ARGN})
  target_link_options(${name} PRIVATE
    LINKER:--export-dynamic ${SWATHE_RUNTIME_LINK_OPTIONS})
endfunction()

# add_swathe_tool(<name> <source>... [LINK <library>...]) defines an installed
# program, whose symbols plugins can use.
function(add_swathe_tool name)
  add_swathe_test_tool(${name} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY SWATHE_TOOLS ${name})
endfunction()

# add_swathe_plugin(<name> <source>...) defines lib/<name>.so for --load-plugin.
# It links no library: its symbols are those of the tool that loads it.
function(add_swathe_plugin name)
  add_library(${name} MODULE EXCLUDE_FROM_ALL ${ARGN})
  swathe_add_includes(${name})
  set_target_properties(${name} PROPERTIES PREFIX "")
  set_property(GLOBAL APPEND PROPERTY SWATHE_TEST_DEPENDS ${name})
endfunction()

# add_swathe_unittest(<Layer> <source>... [LINK <library>...]) defines the
# GoogleTest program <Layer>Tests.
function(add_swathe_unittest layer)
  swathe_add_executable(${layer}Tests SwatheTestHeaders ${ARGN})
  target_link_libraries(${layer}Tests PRIVATE GTest::gmock GTest::gtest_main)
  set_target_properties(${layer}Tests PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
