find_package(nlohmann_json 3 REQUIRED)

amb_library(amb_json_tree amb_support)
target_link_libraries(amb_json_tree PRIVATE nlohmann_json::nlohmann_json)
