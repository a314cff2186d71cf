cmake_minimum_required(VERSION 3.25)
project(amb VERSION 1.1.0 LANGUAGES C CXX
  DESCRIPTION "A language, compiler and runtime for amoebots with joint movements")

include(GNUInstallDirs)
include(tools/cmake/Toolchain.cmake)

# Dependencies run one way: tools -> compiler -> runtime.
add_subdirectory(runtime)
add_subdirectory(compiler)
add_subdirectory(tools)
include(tools/cmake/Package.cmake)

option(AMB_TESTS "Build the tests" ON)
find_package(Catch2 2 QUIET)
if(AMB_TESTS AND Catch2_FOUND)
  enable_testing()
  add_subdirectory(tests)
elseif(AMB_TESTS)
  message(STATUS "The tests are left out: they need Catch2, which tools/scripts/test installs")
endif()
