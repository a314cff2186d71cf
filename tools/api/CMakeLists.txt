amb_library(amb_api
  amb_amoebotsim
  amb_compiler
  amb_cross_check
  amb_draw
  amb_format
  amb_io
  amb_plan
  amb_reference
  amb_script_writer
  amb_shapes
  amb_simulation
  amb_stability
  amb_trace_writer
  amb_verify
)
amb_embed(amb_api starterFiles ${CMAKE_CURRENT_SOURCE_DIR}/starter.amb)
amb_add_folders()

# All that `amb/amb.h` declares, for the fronts: this folder's library, and those of the folders in it.
set(parts amb_api)
get_property(folders DIRECTORY PROPERTY SUBDIRECTORIES)
foreach(folder IN LISTS folders)
  get_property(targets DIRECTORY ${folder} PROPERTY BUILDSYSTEM_TARGETS)
  list(FILTER targets EXCLUDE REGEX "^amb_system_")
  list(APPEND parts ${targets})
endforeach()
add_library(amb_whole INTERFACE)
target_link_libraries(amb_whole INTERFACE ${parts})

# The same for other programs. It is shared, so that they need none of its dependencies to link.
list(APPEND parts amb_simulation amb_stability amb_support)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>")
add_library(amb_shared SHARED ${parts})
add_library(amb::amb ALIAS amb_shared)
set_target_properties(amb_shared PROPERTIES OUTPUT_NAME amb-api EXPORT_NAME amb LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(amb_shared PUBLIC cxx_std_20)
target_link_libraries(amb_shared PRIVATE amb_whole)
target_link_options(amb_shared PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
target_include_directories(amb_shared INTERFACE
  $<BUILD_INTERFACE:$<TARGET_PROPERTY:amb_support,INTERFACE_INCLUDE_DIRECTORIES>>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

install(TARGETS amb_shared EXPORT amb-targets LIBRARY COMPONENT library)
install(DIRECTORY include/amb TYPE INCLUDE COMPONENT library)
