# The program that writes the generated pages, and those pages that are installed.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(amb_manual ${sources})
target_link_libraries(amb_manual PRIVATE amb_cli)

set(pages amb.1 amb.bash _amb amb.fish)
add_custom_command(OUTPUT ${pages} COMMAND amb_manual ${pages} DEPENDS amb_manual VERBATIM)
add_custom_target(amb_pages DEPENDS ${pages})

set(built ${CMAKE_CURRENT_BINARY_DIR})
install(FILES ${built}/amb.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${built}/amb.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME amb)
install(FILES ${built}/_amb DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES ${built}/amb.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
