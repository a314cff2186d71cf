# find_package(amb) defines the target amb::runtime.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/amb-targets.cmake)
