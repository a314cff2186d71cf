add_test(NAME claims COMMAND python3 -B ${PROJECT_SOURCE_DIR}/tools/dev/claims/claims.py --check
                             $<TARGET_FILE:amb>)
add_test(NAME claims_judge COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/judge_test.py)
set_tests_properties(claims claims_judge PROPERTIES LABELS plain
  ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/tools/dev/claims)
