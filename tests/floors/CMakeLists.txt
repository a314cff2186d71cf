add_test(NAME floors COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/floors_test.py)
set_tests_properties(floors PROPERTIES LABELS plain)
