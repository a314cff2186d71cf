# Installs the library from BUILD, builds the project that PAGE shows against that copy in WORK, and
# compares what it prints with the page.

file(READ ${PAGE} page)
function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${WORK})
foreach(name CMakeLists.txt crawl.cpp walk.cpp crawl.txt walk.txt)
  if(NOT page MATCHES "```[a-z]+ ${name}\n([^`]+)```")
    message(FATAL_ERROR "${PAGE} has no block ${name}")
  endif()
  file(WRITE ${WORK}/source/${name} "${CMAKE_MATCH_1}")
endforeach()
file(APPEND ${WORK}/source/CMakeLists.txt "
add_library(plugin SHARED walk.cpp)
target_link_libraries(plugin PRIVATE amb::amb)
target_link_options(plugin PRIVATE LINKER:--no-undefined)")
file(COPY ${EXAMPLES} DESTINATION ${WORK})

# The copy is moved, since it must not depend on where it was installed.
run(${CMAKE_COMMAND} --install ${BUILD} --component library --prefix ${WORK}/first)
file(RENAME ${WORK}/first ${WORK}/prefix)
run(${CMAKE_COMMAND} -S ${WORK}/source -B ${WORK}/build -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${WORK}/prefix -DCMAKE_CXX_COMPILER=${COMPILER}
    "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Wno-missing-field-initializers -Werror")
run(${CMAKE_COMMAND} --build ${WORK}/build)

foreach(name crawl walk)
  execute_process(COMMAND ${WORK}/build/${name} WORKING_DIRECTORY ${WORK} OUTPUT_VARIABLE printed
                  COMMAND_ERROR_IS_FATAL ANY)
  file(READ ${WORK}/source/${name}.txt expected)
  if(NOT printed STREQUAL expected)
    message(FATAL_ERROR "${name} printed\n${printed}but the page shows\n${expected}")
  endif()
endforeach()
file(STRINGS ${WORK}/plan.svg first LIMIT_COUNT 1 REGEX "<svg")
if(NOT first)
  message(FATAL_ERROR "plan.svg is no picture")
endif()
