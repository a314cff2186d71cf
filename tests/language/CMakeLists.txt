amb_test(language amb_test_support)

# The tests that are written in the language itself, with every round replayed by the verifier.
file(GLOB library_tests CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/stdlib/tests/*.amb)
foreach(file IN LISTS library_tests)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME stdlib_${name} COMMAND amb test --verify ${file})
endforeach()
add_test(NAME semantics COMMAND amb test --verify tests/language/semantics examples
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
