cmake_minimum_required(VERSION 3.24)
project(Swathe
  VERSION 0.1.0
  DESCRIPTION "Type- and example-directed synthesis for Haskell"
  LANGUAGES C CXX)

option(SWATHE_BUILD_TESTS "Define the check-swathe target" ON)
option(SWATHE_ENABLE_WERROR "Treat compiler warnings as errors" OFF)
set(SWATHE_SANITIZERS "" CACHE STRING "The argument of -fsanitize=, if any")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# At -O3, Clang 22 never finishes compiling lib/Syntax/Walk.cpp.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_package(LLVM REQUIRED CONFIG
  HINTS /usr/lib/llvm-22/lib/cmake/llvm /usr/lib/llvm-19/lib/cmake/llvm)
if(LLVM_VERSION_MAJOR LESS 19)
  message(FATAL_ERROR "Swathe needs LLVM 19 or later, but found "
    "${LLVM_PACKAGE_VERSION}. Install llvm-22-dev, or set LLVM_DIR.")
endif()
find_package(Threads REQUIRED)

include(GNUInstallDirs)
include(cmake/Options.cmake)
include(cmake/AddSwathe.cmake)

add_subdirectory(lib/Support)
add_subdirectory(lib/IR)
add_subdirectory(lib/Solver)
add_subdirectory(lib/Eval)
add_subdirectory(lib/Termination)
add_subdirectory(lib/Testing)
add_subdirectory(lib/Syntax)
add_subdirectory(lib/Stdlib)
add_subdirectory(lib/Sema)
add_subdirectory(lib/Search)
add_subdirectory(lib/Model)
add_subdirectory(lib/Render)
add_subdirectory(lib/Driver)

add_subdirectory(tools/swathe)
add_subdirectory(tools/swathe-bench)
add_subdirectory(tools/swathe-lsp)
add_subdirectory(tools/swathe-solve)
add_subdirectory(tools/swathe-train)
add_subdirectory(docs/examples/plugin)

include(cmake/Install.cmake)

if(SWATHE_BUILD_TESTS)
  add_subdirectory(test EXCLUDE_FROM_ALL)
endif()
