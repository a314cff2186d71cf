# Compiler settings and the helpers that every folder uses to declare its targets.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Most of a file's compile time goes to the standard headers, so each target is one translation
# unit. Names in unnamed namespaces must therefore differ within a folder.
option(AMB_UNITY "Compile each target as one unit; off, an edit rebuilds less" ON)
set(CMAKE_UNITY_BUILD ${AMB_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

option(AMB_WERROR "Treat compiler warnings as errors" OFF)
set(AMB_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffunction-sections
                    -fdata-sections)
# One set of objects makes the program, the shared library and the Python module.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options(-fno-semantic-interposition)
# In one unit, GCC takes each source for a header, where this warning would apply.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
add_link_options(-Wl,--gc-sections)
if(AMB_WERROR)
  add_compile_options(-Werror)
endif()
if(AMB_SANITIZE)
  add_compile_options(-fsanitize=${AMB_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  add_link_options(-fsanitize=${AMB_SANITIZE})
endif()

find_program(AMB_CCACHE ccache)
if(AMB_CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_NOHASHDIR=1 ${AMB_CCACHE})
endif()
find_program(AMB_MOLD mold)
if(AMB_MOLD)
  add_link_options(-fuse-ld=mold)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(LLVM 14 REQUIRED CONFIG HINTS /usr/lib/llvm-14/lib/cmake/llvm)

# amb_system_library(NAME): the target amb_system_NAME. A program gets the archive of libNAME, since
# each shared library slows every start. A shared object gets the shared library, since Debian's
# archives are not position-independent. Where only one of the two exists, both get that.
function(amb_system_library name)
  find_library(AMB_${name}_ARCHIVE NAMES lib${name}.a ${name} REQUIRED)
  find_library(AMB_${name}_SHARED NAMES ${name} REQUIRED)
  add_library(amb_system_${name} INTERFACE)
  target_link_libraries(amb_system_${name} INTERFACE
    $<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${AMB_${name}_ARCHIVE},${AMB_${name}_SHARED}>)
endfunction()

# LLVM's containers, linked statically: the shared library would cost 20 ms at every start.
add_library(amb_llvm INTERFACE)
target_include_directories(amb_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(amb_llvm INTERFACE LLVMSupport)
amb_system_library(tinfo)
amb_system_library(z)
set_property(TARGET LLVMSupport PROPERTY INTERFACE_LINK_LIBRARIES
             Threads::Threads amb_system_z amb_system_tinfo LLVMDemangle)

# amb_library(NAME LIBRARY...): a static library of the .cpp files in the current folder.
function(amb_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/tools/api/include>
    $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

# Adds each folder below the current one that has a CMakeLists.txt.
function(amb_add_folders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# amb_embed(TARGET FUNCTION FILE...): defines `std::span<const amb::EmbeddedFile> amb::FUNCTION()`
# in TARGET. Paths are relative to the project's root.
function(amb_embed target function)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  set(script ${PROJECT_SOURCE_DIR}/tools/cmake/Embed.cmake)
  add_custom_command(OUTPUT ${output} DEPENDS ${ARGN} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DFUNCTION=${function}
            -DOUTPUT=${output} "-DFILES=${ARGN}" -P ${script})
  target_sources(${target} PRIVATE ${output})
endfunction()

# amb_install_notices(FOLDER INSTALL-OPTION...): the licences of the libraries that amb is built
# with, which ask to go with it.
function(amb_install_notices folder)
  file(STRINGS ${PROJECT_SOURCE_DIR}/tools/scripts/packages.txt packages
       REGEX "^build (.*-dev|fonts-.*)$")
  list(TRANSFORM packages REPLACE "^build " "")
  list(REMOVE_ITEM packages dpkg-dev python3-dev)
  foreach(package IN LISTS packages ITEMS libtinfo6)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${folder} RENAME ${package}
            OPTIONAL ${ARGN})
  endforeach()
endfunction()
