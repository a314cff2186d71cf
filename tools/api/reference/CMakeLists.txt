amb_library(amb_reference amb_compiler amb_io amb_llvm)
amb_embed(amb_reference referencePages ${PROJECT_SOURCE_DIR}/docs/errors.md)
target_compile_definitions(amb_reference PRIVATE AMB_VERSION="${PROJECT_VERSION}")
