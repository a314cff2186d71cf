find_program(AMB_ANTLR antlr4 REQUIRED)
amb_system_library(antlr4-runtime)
amb_system_library(uuid)
find_path(AMB_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/AmbLexer.cpp ${generated}/AmbParser.cpp
         ${generated}/AmbLexer.h ${generated}/AmbParser.h
  COMMAND ${AMB_ANTLR} -Dlanguage=Cpp -Werror -no-listener -no-visitor -package amb_grammar
          -o ${generated} Amb.g4
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/grammar
  DEPENDS ${PROJECT_SOURCE_DIR}/grammar/Amb.g4 VERBATIM)

add_library(amb_grammar STATIC ${generated}/AmbLexer.cpp ${generated}/AmbParser.cpp)
set_target_properties(amb_grammar PROPERTIES UNITY_BUILD OFF)
target_include_directories(amb_grammar SYSTEM PUBLIC ${generated} ${AMB_ANTLR_INCLUDE})
target_link_libraries(amb_grammar PUBLIC amb_system_antlr4-runtime amb_system_uuid)
# Generated code: it predates char8_t, and its warnings are not ours to mend.
target_compile_options(amb_grammar PRIVATE -fno-char8_t -w)

amb_library(amb_syntax amb_source)
target_link_libraries(amb_syntax PRIVATE amb_grammar)

add_executable(amb_packer packer/main.cpp)
target_link_libraries(amb_packer PRIVATE amb_syntax)
