amb_library(amb_support fmt::fmt Threads::Threads)

set(errors ${PROJECT_SOURCE_DIR}/docs/errors.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${errors})
file(STRINGS ${errors} ERROR_NAMES REGEX "^## [a-z-]+$")
list(TRANSFORM ERROR_NAMES REPLACE "^## (.*)" "    \"\\1\",\n")
list(JOIN ERROR_NAMES "" ERROR_NAMES)
configure_file(error_table.h.in ${PROJECT_BINARY_DIR}/include/amb/error_table.h @ONLY)

# Apart, since `amb::runtime` holds this folder and links no LLVM.
add_subdirectory(words)
