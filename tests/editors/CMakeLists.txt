add_test(NAME editors.neovim WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMAND nvim --headless --clean -n -c "luafile tests/editors/neovim_test.lua")
add_test(NAME editors.textmate COMMAND npm test
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tools/editors/vscode)
set_tests_properties(editors.neovim editors.textmate PROPERTIES LABELS "plain;external" TIMEOUT 300
  ENVIRONMENT
  "PATH=${PROJECT_BINARY_DIR}:$ENV{PATH};XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache")
