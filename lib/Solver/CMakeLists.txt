add_swathe_library(Solver
  Backend.cpp
  BasicSolver.cpp
  ClassSolver.cpp
  Families.cpp
  Implication.cpp
  KnownLiterals.cpp
  Native/Givens.cpp
  Native/Unifier.cpp
  Normalizer.cpp
  Query/Parser.cpp
  Query/TypeParser.cpp
  Query/Writer.cpp
  Renaming.cpp
  Wrappers/Cache.cpp
  Wrappers/CrossCheck.cpp
  Wrappers/Log.cpp
  Wrappers/Statistics.cpp
  Z3/Backends.cpp
  Z3/Partition.cpp
  Z3/Polynomial.cpp
  Z3/Prover.cpp
  EXCEPTIONS Z3/Session.cpp
  LINK SwatheIR ${CMAKE_DL_LIBS})

# libz3 is loaded on first use, not linked: see Z3/Library.h.
find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3)
if(NOT Z3_INCLUDE_DIR)
  message(FATAL_ERROR "Swathe needs z3++.h. Install libz3-dev.")
endif()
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
target_include_directories(SwatheSolver SYSTEM PRIVATE
  ${CMAKE_CURRENT_BINARY_DIR} ${Z3_INCLUDE_DIR})
