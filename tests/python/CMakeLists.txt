if(NOT TARGET amb_python)
  return()
endif()

function(amb_python_test name labels)
  add_test(NAME python.${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider tests/python/${name}_test.py)
  set_tests_properties(python.${name} PROPERTIES LABELS "${labels}" TIMEOUT 900
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;AMB_BUILD=${PROJECT_BINARY_DIR}")
endfunction()

foreach(name calls guest pages simulation)
  amb_python_test(${name} plain)
endforeach()
amb_python_test(ecosystem "plain;external")
amb_python_test(wheel plain)
# It builds in the same folder.
set_tests_properties(python.wheel PROPERTIES RUN_SERIAL ON)
