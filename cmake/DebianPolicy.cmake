# Run by CPack on the staged files: adds what Debian's policy asks of a package
# but not of an installed tree.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(docs ${share}/doc/swathe)

file(WRITE ${docs}/copyright "\
Copyright (C) The Swathe project.

Swathe, and LLVM's Support library that is linked into it, are under the Apache
License, Version 2.0, with LLVM Exceptions. The licence is in
/usr/share/common-licenses/Apache-2.0, and the exceptions are at the end of
/usr/share/doc/swathe/LICENSE.
")

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${docs}/changelog "\
swathe (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Swathe ${CPACK_PACKAGE_VERSION}. The changes are in its repository's log.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")

file(GLOB pages ${share}/man/man1/*.1)
file(CHMOD ${docs}/copyright ${docs}/changelog
  PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
execute_process(COMMAND gzip -9n ${pages} ${docs}/changelog
  COMMAND_ERROR_IS_FATAL ANY)
