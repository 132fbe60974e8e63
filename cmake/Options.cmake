# Compiler and linker options of every target in the tree.

add_compile_options(
  -Wall -Wextra -Wno-unused-parameter
  -fno-exceptions -ffunction-sections -fdata-sections)
# std::stable_sort in libstdc++ 12 calls a function that it has deprecated, and
# Clang blames the caller. GCC still reports real uses.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_compile_options(-Wno-deprecated-declarations)
endif()
if(SWATHE_ENABLE_WERROR)
  add_compile_options(-Werror)
endif()

# LLVMSupport names zlib, zstd and Z3 as dependencies whether or not they are
# called, and each library that is loaded delays start-up.
add_link_options(LINKER:--as-needed LINKER:--gc-sections)

if(SWATHE_SANITIZERS)
  add_compile_options(-fsanitize=${SWATHE_SANITIZERS}
    -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SWATHE_SANITIZERS})
  # Instrumented, this template poisons its slabs. Under its own name the linker
  # would hand those to LLVM's libraries, which never unpoison them.
  add_compile_definitions(BumpPtrAllocatorImpl=InstrumentedBumpPtrAllocator)
endif()

# Loading libstdc++ takes as long as filling a small hole. The static copy is
# hidden, so that Z3 and plugins keep to the shared one.
if(NOT SWATHE_SANITIZERS)
  include(CheckLinkerFlag)
  set(flags -static-libstdc++ -static-libgcc LINKER:--exclude-libs=libstdc++.a)
  check_linker_flag(CXX "${flags}" SWATHE_HAVE_STATIC_RUNTIME)
  if(SWATHE_HAVE_STATIC_RUNTIME)
    set(SWATHE_RUNTIME_LINK_OPTIONS ${flags})
  endif()
endif()
