amb_test(io amb_io amb_test_folder)

# The sanitizers reserve more address space than any cap allows.
if(NOT AMB_SANITIZE)
  set(capped capped)
endif()
add_test(NAME io.process COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/process_test.sh
  $<TARGET_FILE:amb> ${capped})
