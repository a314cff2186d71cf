# Tests spend their time in the libraries, so their own code is built for a quick compile.
add_compile_options(-O0)

# amb_test(NAME LIBRARY...): a Catch2 program of the .cpp files in the current folder.
# It starts in the project's root.
function(amb_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE Catch2::Catch2WithMain ${ARGN})
  add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

amb_add_folders()
