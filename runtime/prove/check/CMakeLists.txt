find_package(nlohmann_json 3 REQUIRED)
amb_system_library(isl)
amb_system_library(gmp)
target_link_libraries(amb_system_isl INTERFACE amb_system_gmp)

amb_library(amb_proof_check amb_support amb_system_isl)
target_link_libraries(amb_proof_check PRIVATE amb_llvm nlohmann_json::nlohmann_json)
