if(NOT TARGET LLVMSupportLSP)
  message(STATUS "LLVM ${LLVM_PACKAGE_VERSION} has no LSP library, so "
    "swathe-lsp is left out. It needs LLVM 22.")
  return()
endif()

add_swathe_tool(swathe-lsp
  Actions.cpp
  Buffer.cpp
  Connection.cpp
  Describe.cpp
  Loader.cpp
  Server.cpp
  Snapshot.cpp
  Titles.cpp
  swathe-lsp.cpp
  LINK SwatheDriver LLVMSupportLSP)
set_source_files_properties(Server.cpp swathe-lsp.cpp PROPERTIES
  COMPILE_DEFINITIONS SWATHE_VERSION="${PROJECT_VERSION}")
