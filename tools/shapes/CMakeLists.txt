find_package(nlohmann_json 3 REQUIRED)
find_library(AMB_PUGIXML NAMES libpugixml.a pugixml REQUIRED)

amb_library(amb_shapes amb_support)
target_link_libraries(amb_shapes PRIVATE nlohmann_json::nlohmann_json ${AMB_PUGIXML})
