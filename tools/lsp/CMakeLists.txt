find_package(nlohmann_json 3 REQUIRED)

amb_library(amb_lsp amb_api amb_compiler amb_format amb_io amb_llvm amb_reference
            nlohmann_json::nlohmann_json)
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(library_files.cpp PROPERTIES
  COMPILE_DEFINITIONS AMB_DATA_FROM_BIN="${data_from_bin}")
