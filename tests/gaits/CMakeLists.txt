# Each of these examples states its own result, and must reach it for every combination of values.
function(add_example_test script)
  get_filename_component(name ${script} NAME)
  list(TRANSFORM ARGN PREPEND --for=)
  add_test(NAME example_${name} COMMAND amb check examples/${script}.amb ${ARGN}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

set(sizes l=2,4,...,16)
set(periods periods=0,1,3)
add_example_test(formation/rhombi ${sizes} r=1,2,5 fast=false,true)
add_example_test(nubot)
add_example_test(locomotion/worm n=1,2,7,1000 ${periods})
add_example_test(locomotion/module_worm ${sizes} r=3,4,9 ${periods})
add_example_test(locomotion/caterpillar ${sizes} r=3,4,9 ${periods})
add_example_test(locomotion/millipede l=2,4,10 p=2,3,5 q=1,3 lift=0,1 payload=false,true ${periods})
add_example_test(locomotion/blob ${sizes} m=2,3,7 ${periods})
add_example_test(locomotion/climb l=4,6,12 r=3,5 height=0,1,2 periods=0,1,9)
