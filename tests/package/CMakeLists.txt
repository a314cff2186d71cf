add_test(NAME package COMMAND ${CMAKE_COMMAND} -Damb_DIR=${PROJECT_BINARY_DIR}/runtime/library
  -Dfmt_DIR=${CMAKE_CURRENT_BINARY_DIR}/fmt -P ${CMAKE_CURRENT_SOURCE_DIR}/other_fmt.cmake)
set_tests_properties(package PROPERTIES LABELS plain)
