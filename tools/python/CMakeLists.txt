# The Python package, complete in the build folder's `python`, and installed as the component `python`.
option(AMB_PYTHON "Build the Python package, if pybind11 is there" ON)
if(NOT AMB_PYTHON OR AMB_SANITIZE)
  return()
endif()

# The system's Python is the one that sees the system's NumPy.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
find_path(AMB_PYBIND11 pybind11/pybind11.h)
if(NOT Python_FOUND OR NOT AMB_PYBIND11)
  message(STATUS "The Python package is left out: it needs pybind11 and Python's headers")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/amb)
file(GLOB modules CONFIGURE_DEPENDS amb/*.py amb/*.pyi amb/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  get_filename_component(name ${module} NAME)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
Python_add_library(amb_python MODULE WITH_SOABI ${sources})
target_include_directories(amb_python SYSTEM PRIVATE ${AMB_PYBIND11})
target_link_libraries(amb_python PRIVATE amb_whole)
# An RPATH, unlike a RUNPATH, also holds for the libraries that the bundled ones need.
target_link_options(amb_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed
                    LINKER:--disable-new-dtags)
set_target_properties(amb_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN/libs")

set(only_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${modules} DESTINATION amb ${only_wheel})
install(TARGETS amb_python RUNTIME_DEPENDENCY_SET bundled LIBRARY DESTINATION amb ${only_wheel})
install(RUNTIME_DEPENDENCY_SET bundled DESTINATION amb/libs ${only_wheel}
        PRE_EXCLUDE_REGEXES "^(ld-linux.*|lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|z))\\.so")
install(TARGETS amb RUNTIME DESTINATION scripts ${only_wheel})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/stdlib DESTINATION amb ${only_wheel} PATTERN tests EXCLUDE)
amb_install_notices(amb/notices ${only_wheel})
