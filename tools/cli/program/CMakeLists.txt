add_executable(amb main.cpp)
target_link_libraries(amb PRIVATE amb_cli)
set_target_properties(amb PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Each shared library adds to the time that every start takes.
target_link_options(amb PRIVATE -Wl,--as-needed)
if(NOT AMB_SANITIZE)
  target_link_options(amb PRIVATE -static-libstdc++ -static-libgcc)
  target_sources(amb PRIVATE static_fmt.cpp)
endif()

# Building this one target is enough for `cmake --install`.
add_dependencies(amb amb_pages amb_runtime amb_shared)
install(TARGETS amb)
