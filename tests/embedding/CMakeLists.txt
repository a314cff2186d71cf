amb_test(simulation amb_runtime)

add_test(NAME embedding COMMAND ${CMAKE_COMMAND}
  -DBUILD=${PROJECT_BINARY_DIR} -DPAGE=${PROJECT_SOURCE_DIR}/docs/embedding.md
  -DWORK=${CMAKE_CURRENT_BINARY_DIR}/outside -DGENERATOR=${CMAKE_GENERATOR}
  -DCOMPILER=${CMAKE_CXX_COMPILER} -DEXAMPLES=${PROJECT_SOURCE_DIR}/examples
  -P ${CMAKE_CURRENT_SOURCE_DIR}/outside.cmake)
set_tests_properties(embedding PROPERTIES LABELS plain)
