function(amb_docs_test name)
  add_test(NAME docs.${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(docs.${name} PROPERTIES LABELS plain ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)
endfunction()

set(root ${PROJECT_SOURCE_DIR})
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${root}
     ${root}/README.md ${root}/docs/*.md ${root}/stdlib/*.amb)
foreach(page IN LISTS pages)
  get_filename_component(name ${page} NAME)
  amb_docs_test(${name} python3 tests/docs/run_examples.py $<TARGET_FILE:amb> ${page})
endforeach()

amb_docs_test(runner python3 tests/docs/runner_test.py $<TARGET_FILE:amb>)
amb_docs_test(generated tests/docs/generated_test.sh $<TARGET_FILE:amb_manual>)
