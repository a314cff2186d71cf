# amb_fuzz_target(NAME LIBRARY...): targets/NAME.cpp, for the test that replays the kept inputs and,
# in the build of tools/scripts/fuzz, as the program fuzz_NAME.
function(amb_fuzz_target name)
  add_library(amb_fuzz_${name} STATIC targets/${name}.cpp)
  target_link_libraries(amb_fuzz_${name} PUBLIC ${ARGN})
  target_link_libraries(test_fuzz PRIVATE amb_fuzz_${name})
  if(AMB_SANITIZE MATCHES fuzzer)
    add_executable(fuzz_${name} targets/entry.cpp targets/mutator.cpp)
    target_compile_definitions(fuzz_${name} PRIVATE AMB_FUZZ_TARGET=${name})
    target_link_libraries(fuzz_${name} PRIVATE amb_fuzz_${name} -fsanitize=fuzzer)
  endif()
endfunction()

amb_test(fuzz amb_test_folder)
amb_fuzz_target(amoebotsim amb_amoebotsim amb_cross_check)
amb_fuzz_target(script amb_compiler amb_cross_check)
amb_fuzz_target(shape amb_plan amb_shapes)
amb_fuzz_target(shard amb_sweep)
amb_fuzz_target(trace amb_cross_check amb_trace_writer)
