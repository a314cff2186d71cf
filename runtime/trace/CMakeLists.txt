amb_library(amb_trace amb_support)
target_compile_definitions(amb_trace PRIVATE AMB_VERSION="${PROJECT_VERSION}")
