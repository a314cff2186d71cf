amb_test(meaning amb_test_support)
add_test(NAME composition COMMAND amb test --verify ${CMAKE_CURRENT_SOURCE_DIR}/composition.amb)
