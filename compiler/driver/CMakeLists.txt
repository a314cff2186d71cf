amb_library(amb_compiler amb_eval amb_format)

file(GLOB library_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/*.amb)
amb_embed(amb_compiler libraryFiles ${library_files})

file(GLOB library_paths RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/stdlib/*.amb)
set(packed ${CMAKE_CURRENT_BINARY_DIR}/packedLibraryFiles.cpp)
add_custom_command(OUTPUT ${packed} COMMAND amb_packer ${packed} ${library_paths}
  DEPENDS amb_packer ${library_files} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
target_sources(amb_compiler PRIVATE ${packed})
