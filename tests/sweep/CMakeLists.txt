find_package(nlohmann_json 3 REQUIRED)

amb_test(sweep amb_sweep amb_test_support nlohmann_json::nlohmann_json)

add_test(NAME sweep.slurm WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMAND bash tests/sweep/slurm_test.sh $<TARGET_FILE:amb>)
set_tests_properties(sweep.slurm PROPERTIES LABELS external SKIP_RETURN_CODE 77 TIMEOUT 400)
