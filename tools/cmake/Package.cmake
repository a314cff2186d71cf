# What is installed beside the program and the library, and the Debian package of it all.

install(DIRECTORY stdlib DESTINATION ${CMAKE_INSTALL_DATADIR}/amb)
install(DIRECTORY tools/editors DESTINATION ${CMAKE_INSTALL_DATADIR}/amb
        PATTERN node_modules EXCLUDE)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

amb_install_notices(${CMAKE_INSTALL_DOCDIR}/notices)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The amb project")
set(CPACK_PACKAGE_DESCRIPTION
  "Compiles a choreography of amoebots to a move trace, decides exactly whether
it is valid, measures its stability and draws it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For programs that link the library, and for `amb view`.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, xdg-utils")
include(CPack)
