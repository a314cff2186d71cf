find_package(nlohmann_json 3 REQUIRED)

amb_test(sweep amb_sweep amb_test_support nlohmann_json::nlohmann_json)
