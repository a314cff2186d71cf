amb_library(amb_compiler amb_eval amb_format)

file(GLOB library_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/*.amb)
amb_embed(amb_compiler libraryFiles ${library_files})
