# What is installed beside the program and the library, and the Debian package of it all.

install(DIRECTORY stdlib DESTINATION ${CMAKE_INSTALL_DATADIR}/amb)
install(DIRECTORY tools/editors DESTINATION ${CMAKE_INSTALL_DATADIR}/amb
        PATTERN node_modules EXCLUDE)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

# The program holds parts of these, whose licences ask for their notices to go with it.
foreach(package fonts-dejavu-core libagg-dev libantlr4-runtime-dev libcli11-dev libfmt-dev
        libgif-dev liblemon-dev libpng-dev libpugixml-dev libstb-dev libtinfo6 libzstd-dev
        llvm-14-dev nlohmann-json3-dev uuid-dev zlib1g-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices
          RENAME ${package} OPTIONAL)
endforeach()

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
