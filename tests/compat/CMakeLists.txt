# The frozen traces are read by the tests of `convert` and `trace`.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/scripts)
add_test(NAME compat.scripts COMMAND amb check ${scripts})
add_test(NAME compat.library COMMAND amb test --verify ${scripts})
add_test(NAME compat.commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands_1_0.sh $<TARGET_FILE:amb>)
add_test(NAME compat.rounds COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/rounds_1_0.py
                                    $<TARGET_FILE:amb>)

set(release ${CMAKE_CURRENT_SOURCE_DIR}/release_1_1)
add_executable(compat_1_1 ${release}/program.cpp)
target_link_libraries(compat_1_1 PRIVATE amb::amb)
add_test(NAME compat.1_1.cpp COMMAND compat_1_1 WORKING_DIRECTORY ${release})
add_test(NAME compat.1_1.commands COMMAND ${release}/commands.sh $<TARGET_FILE:amb>)
add_test(NAME compat.1_1.rounds COMMAND python3 -B ${release}/rounds.py $<TARGET_FILE:amb>)
set_tests_properties(compat.rounds compat.1_1.rounds PROPERTIES LABELS plain)
if(TARGET amb_python)
  add_test(NAME compat.1_1.python COMMAND ${Python_EXECUTABLE} -B ${release}/program.py)
  set_tests_properties(compat.1_1.python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()
