# What is installed beside the program and the library, and the Debian package of it all.

install(DIRECTORY stdlib DESTINATION ${CMAKE_INSTALL_DATADIR}/amb)
install(DIRECTORY tools/editors DESTINATION ${CMAKE_INSTALL_DATADIR}/amb
        PATTERN node_modules EXCLUDE)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

amb_install_notices(${CMAKE_INSTALL_DOCDIR}/notices)

# The two files that Debian's policy asks of a package.
set(policy ${PROJECT_BINARY_DIR}/policy)
file(WRITE ${policy}/copyright "amb states no licence of its own.
The copyrights and licences of the libraries and the font in it are in the folder notices.
")
file(WRITE ${policy}/changelog "amb (${PROJECT_VERSION}) stable; urgency=medium

  * docs/install.md says what to know when coming from an earlier release.

 -- The amb project <>  Fri, 25 Dec 2026 00:00:00 +0000
")
execute_process(COMMAND gzip -9nf ${policy}/changelog)
install(FILES ${policy}/copyright ${policy}/changelog.gz TYPE DOC)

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
