# Installs the library from BUILD, builds the project that PAGE shows against that copy in WORK, and
# compares what it prints with the page.

file(READ ${PAGE} page)
function(read_block language result)
  if(NOT page MATCHES "```${language}\n([^`]+)```")
    message(FATAL_ERROR "${PAGE} has no ${language} block")
  endif()
  set(${result} "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()
function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

read_block(cmake lists)
read_block(cpp program)
read_block(text expected)
file(REMOVE_RECURSE ${WORK})
file(WRITE ${WORK}/source/CMakeLists.txt "${lists}")
file(WRITE ${WORK}/source/crawl.cpp "${program}")

# The copy is moved, since it must not depend on where it was installed.
run(${CMAKE_COMMAND} --install ${BUILD} --component library --prefix ${WORK}/first)
file(RENAME ${WORK}/first ${WORK}/prefix)
run(${CMAKE_COMMAND} -S ${WORK}/source -B ${WORK}/build -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${WORK}/prefix -DCMAKE_CXX_COMPILER=${COMPILER}
    "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror ${FLAGS}")
run(${CMAKE_COMMAND} --build ${WORK}/build)

execute_process(COMMAND ${WORK}/build/crawl OUTPUT_VARIABLE printed COMMAND_ERROR_IS_FATAL ANY)
if(NOT printed STREQUAL expected)
  message(FATAL_ERROR "the program printed\n${printed}but the page shows\n${expected}")
endif()
