find_package(CLI11 2 REQUIRED)

amb_library(amb_cli CLI11::CLI11 amb_lsp amb_whole)

# commands/NAME.cpp defines NAMECommand(); table.cpp lists them.
file(GLOB command_sources CONFIGURE_DEPENDS commands/*.cpp)
foreach(source IN LISTS command_sources)
  get_filename_component(name ${source} NAME_WE)
  string(APPEND COMMAND_DECLARATIONS "Command ${name}Command();\n")
  string(APPEND COMMAND_CALLS "      withImportOption(${name}Command()),\n")
endforeach()
configure_file(table.cpp.in table.cpp @ONLY)
target_sources(amb_cli PRIVATE ${command_sources} ${CMAKE_CURRENT_BINARY_DIR}/table.cpp)

add_subdirectory(program)
