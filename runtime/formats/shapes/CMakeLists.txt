find_package(nlohmann_json 3 REQUIRED)
amb_system_library(pugixml)

amb_library(amb_shapes amb_support)
target_link_libraries(amb_shapes PRIVATE nlohmann_json::nlohmann_json amb_system_pugixml)
