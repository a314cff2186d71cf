foreach(browser chromium firefox)
  add_test(NAME player.${browser} COMMAND node --test ${CMAKE_CURRENT_SOURCE_DIR}/player.test.mjs)
  set_tests_properties(player.${browser} PROPERTIES LABELS "plain;external" TIMEOUT 900
    ENVIRONMENT "AMB=$<TARGET_FILE:amb>;AMB_BROWSER=${browser}")
endforeach()
