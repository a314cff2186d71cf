add_custom_target(test_lsp)
add_dependencies(test_lsp amb)
add_test(NAME lsp COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/server_test.py $<TARGET_FILE:amb>)
