find_package(CLI11 2 REQUIRED)

amb_library(amb_cli
  CLI11::CLI11
  amb_compiler
  amb_convert
  amb_format
  amb_io
  amb_llvm
  amb_lsp
  amb_reference
  amb_render
  amb_plan
  amb_shapes
  amb_source
  amb_stability
  amb_support
  amb_sweep
  amb_trace
  amb_verify
)
amb_embed(amb_cli starterFiles ${CMAKE_CURRENT_SOURCE_DIR}/starter.amb)

# commands/NAME.cpp defines NAMECommand(); table.cpp lists them.
file(GLOB command_sources CONFIGURE_DEPENDS commands/*.cpp)
foreach(source IN LISTS command_sources)
  get_filename_component(name ${source} NAME_WE)
  string(APPEND COMMAND_DECLARATIONS "Command ${name}Command();\n")
  string(APPEND COMMAND_CALLS "      ${name}Command(),\n")
endforeach()
configure_file(table.cpp.in table.cpp @ONLY)
target_sources(amb_cli PRIVATE ${command_sources} ${CMAKE_CURRENT_BINARY_DIR}/table.cpp)
