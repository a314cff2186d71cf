amb_test(simulation amb_runtime)

if(AMB_SANITIZE)
  set(outside_flags -fsanitize=${AMB_SANITIZE})
endif()
add_test(NAME embedding COMMAND ${CMAKE_COMMAND}
  -DBUILD=${PROJECT_BINARY_DIR} -DPAGE=${PROJECT_SOURCE_DIR}/docs/embedding.md
  -DWORK=${CMAKE_CURRENT_BINARY_DIR}/outside -DGENERATOR=${CMAKE_GENERATOR}
  -DCOMPILER=${CMAKE_CXX_COMPILER} -DFLAGS=${outside_flags}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/outside.cmake)
