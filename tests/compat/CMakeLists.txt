# The frozen traces are read by the tests of `convert` and `trace`.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/scripts)
add_test(NAME compat.scripts COMMAND amb check ${scripts})
add_test(NAME compat.library COMMAND amb test --verify ${scripts})
add_test(NAME compat.commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands_1_0.sh $<TARGET_FILE:amb>)
add_test(NAME compat.rounds COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/rounds_1_0.py
                                    $<TARGET_FILE:amb>)
