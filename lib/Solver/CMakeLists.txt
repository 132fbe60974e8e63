add_swathe_library(Solver
  Backend.cpp
  BasicSolver.cpp
  ClassSolver.cpp
  Coercible.cpp
  Families.cpp
  Implication.cpp
  Kinds.cpp
  KnownLiterals.cpp
  Native/Givens.cpp
  Native/Unifier.cpp
  Normalizer.cpp
  Pipe/PipeEngine.cpp
  Pipe/Process.cpp
  Pipe/Reader.cpp
  Query/Parser.cpp
  Query/TypeParser.cpp
  Query/Writer.cpp
  Renaming.cpp
  Roles.cpp
  SMT/Backends.cpp
  SMT/Encoder.cpp
  SMT/Partition.cpp
  SMT/Polynomial.cpp
  SMT/Prover.cpp
  SMT/Script.cpp
  SMT/Session.cpp
  Wrappers/Cache.cpp
  Wrappers/CrossCheck.cpp
  Wrappers/Log.cpp
  Wrappers/Statistics.cpp
  EXCEPTIONS Z3/Library.cpp Z3/Z3Engine.cpp
  LINK SwatheIR ${CMAKE_DL_LIBS})

# libz3 is loaded on first use, not linked: see Z3/Library.h.
find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3)
if(NOT Z3_INCLUDE_DIR)
  message(FATAL_ERROR "Swathe needs z3++.h. Install libz3-dev.")
endif()
cmake_path(GET Z3_INCLUDE_DIR PARENT_PATH z3_prefix)
find_library(SWATHE_Z3_LIBRARY z3 HINTS ${z3_prefix}/lib ${z3_prefix}/bin)
set(z3_file libz3.so.4)
if(SWATHE_Z3_LIBRARY)
  # The link libz3.so is there only with the development files.
  file(REAL_PATH ${SWATHE_Z3_LIBRARY} z3_file)
endif()
set_property(SOURCE Z3/Library.cpp PROPERTY
  COMPILE_DEFINITIONS SWATHE_Z3_LIBRARY="${z3_file}")
set(z3_functions)
foreach(part api ast_containers fpa)
  file(READ ${Z3_INCLUDE_DIR}/z3_${part}.h header)
  string(REGEX MATCHALL "Z3_API Z3_[a-z0-9_]+" declared "${header}")
  list(APPEND z3_functions ${declared})
endforeach()
list(REMOVE_DUPLICATES z3_functions)
list(TRANSFORM z3_functions REPLACE "Z3_API (.*)" "#define \\1 SWATHE_Z3(\\1)\n")
string(JOIN "" z3_macros ${z3_functions})
file(CONFIGURE OUTPUT Z3Functions.inc CONTENT "${z3_macros}")
set_property(SOURCE Z3/Library.cpp Z3/Z3Engine.cpp APPEND PROPERTY
  COMPILE_OPTIONS -isystem${CMAKE_CURRENT_BINARY_DIR})
if(NOT Z3_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  set_property(SOURCE Z3/Library.cpp Z3/Z3Engine.cpp APPEND PROPERTY
    COMPILE_OPTIONS -isystem${Z3_INCLUDE_DIR})
endif()

# cvc5 has no C API, so a module links it, and that is loaded on first use.
option(SWATHE_ENABLE_CVC5 "Build the cvc5 backend if cvc5 is found" ON)
find_path(CVC5_INCLUDE_DIR cvc5/cvc5.h)
find_library(CVC5_LIBRARY cvc5)
if(NOT SWATHE_ENABLE_CVC5 OR NOT CVC5_INCLUDE_DIR OR NOT CVC5_LIBRARY)
  message(STATUS "The cvc5 backend is left out. It needs libcvc5-dev.")
  return()
endif()
add_library(SwatheCVC5 MODULE CVC5/CVC5Engine.cpp)
target_compile_options(SwatheCVC5 PRIVATE
  -fexceptions -fvisibility=hidden -Wno-deprecated-declarations)
target_include_directories(SwatheCVC5 SYSTEM PRIVATE ${CVC5_INCLUDE_DIR})
target_link_libraries(SwatheCVC5 PRIVATE ${CVC5_LIBRARY} Threads::Threads)
set_target_properties(SwatheCVC5 PROPERTIES PREFIX ""
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/swathe
  INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS SwatheCVC5 DESTINATION lib/swathe)

add_dependencies(SwatheSolver SwatheCVC5)
target_sources(SwatheSolver PRIVATE CVC5/Loader.cpp)
set_property(SOURCE CVC5/Loader.cpp SMT/Backends.cpp PROPERTY
  COMPILE_DEFINITIONS SWATHE_CVC5_MODULE="$<TARGET_FILE_NAME:SwatheCVC5>")
# For programs that embed Swathe.
target_link_options(SwatheSolver INTERFACE
  "$<INSTALL_INTERFACE:LINKER:-rpath,$<INSTALL_PREFIX>/lib/swathe>")
