add_executable(amb-bench main.cpp bench.cpp sections.cpp process.cpp yardstick.cpp)
target_include_directories(amb-bench PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(amb-bench PRIVATE amb_survey fmt::fmt)
target_compile_definitions(amb-bench PRIVATE AMB_PROGRAM="$<TARGET_FILE:amb>"
                           AMB_WORKLOADS="${CMAKE_CURRENT_SOURCE_DIR}/workloads")
set_target_properties(amb-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(amb-bench amb)

set(python "")
if(TARGET amb_python)
  set(python ${Python_EXECUTABLE})
  add_dependencies(amb-bench amb_python)
endif()
target_compile_definitions(amb-bench PRIVATE AMB_PYTHON="${python}"
                           AMB_PACKAGES="${PROJECT_BINARY_DIR}/python")
