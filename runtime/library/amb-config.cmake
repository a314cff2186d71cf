# find_package(amb) defines the targets amb::amb, the whole library, and amb::runtime, the engine.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/amb-targets.cmake)
