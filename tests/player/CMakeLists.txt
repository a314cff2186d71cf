add_test(NAME player COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/player.test.mjs)
set_tests_properties(player PROPERTIES ENVIRONMENT AMB=$<TARGET_FILE:amb> TIMEOUT 600)
