cmake_minimum_required(VERSION 3.25)
project(amb VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "A language, compiler and runtime for amoebots with joint movements")

include(GNUInstallDirs)
include(tools/cmake/Toolchain.cmake)

# Dependencies run one way: tools -> compiler -> runtime.
add_subdirectory(runtime)
add_subdirectory(compiler)
add_subdirectory(tools)

option(AMB_TESTS "Build the tests" ON)
if(AMB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
