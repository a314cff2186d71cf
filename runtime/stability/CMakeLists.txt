amb_library(amb_stability amb_engine)

# LEMON's matching does not compile as C++20. Only its templates are used, so nothing is linked.
find_path(AMB_LEMON_INCLUDE lemon/matching.h REQUIRED)
target_include_directories(amb_stability SYSTEM PRIVATE ${AMB_LEMON_INCLUDE})
set_source_files_properties(matching.cpp PROPERTIES
  COMPILE_OPTIONS "-std=c++17;-Wno-maybe-uninitialized;-Wno-unknown-warning-option"
  COMPILE_DEFINITIONS LEMON_ONLY_TEMPLATES)
