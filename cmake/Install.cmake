# What `cmake --install` and `cpack` produce. Nothing installed names the prefix,
# so the tree can be moved.

include(CMakePackageConfigHelpers)

get_property(libraries GLOBAL PROPERTY SWATHE_LIBRARIES)
get_property(tools GLOBAL PROPERTY SWATHE_TOOLS)

set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/swathe)

install(TARGETS ${tools})
install(TARGETS ${libraries} EXPORT SwatheTargets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/swathe TYPE INCLUDE)
install(DIRECTORY test/Benchmarks DESTINATION ${CMAKE_INSTALL_DATADIR}/swathe)
install(DIRECTORY docs DESTINATION ${doc_folder} PATTERN man EXCLUDE)
install(FILES LICENSE README.md DESTINATION ${doc_folder} OPTIONAL)

foreach(tool ${tools})
  set(page ${PROJECT_BINARY_DIR}/man/${tool}.1)
  install(CODE "
    include([[${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake]])
    swathe_write_man_page([[$<TARGET_FILE:${tool}>]] ${PROJECT_VERSION}
      [[${PROJECT_SOURCE_DIR}/docs/man/${tool}.1.in]] [[${page}]])")
  install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Swathe)
install(EXPORT SwatheTargets NAMESPACE Swathe:: DESTINATION ${package_folder})
configure_file(cmake/SwatheConfig.cmake.in package/SwatheConfig.cmake @ONLY)
write_basic_package_version_file(package/SwatheConfigVersion.cmake
  COMPATIBILITY SameMinorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME swathe)
set(CPACK_PACKAGE_CONTACT "The Swathe project <swathe@example.invalid>"
  CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION "\
Swathe fills typed holes in Haskell programs from their types and examples.
It comes with a language server, with tools that compare solvers and search
strategies, and with libraries for writing new ones.")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/DebianPolicy.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE
  OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Z3 is loaded at run time, where the scan for dependencies cannot see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libz3-4)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "ghc, llvm-${LLVM_VERSION_MAJOR}-dev, libz3-dev, libzstd-dev, zlib1g-dev")
include(CPack)
