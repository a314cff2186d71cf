# The installed library: the public facade and all that it needs, in one archive.
add_library(amb_runtime STATIC simulation.cpp $<TARGET_OBJECTS:amb_support>
            $<TARGET_OBJECTS:amb_engine> $<TARGET_OBJECTS:amb_stability>)
add_library(amb::runtime ALIAS amb_runtime)
set_target_properties(amb_runtime PROPERTIES OUTPUT_NAME amb EXPORT_NAME runtime)
target_compile_features(amb_runtime PUBLIC cxx_std_20)
target_include_directories(amb_runtime
  PRIVATE ${PROJECT_SOURCE_DIR}
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(amb_runtime PRIVATE fmt::fmt Threads::Threads)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/amb)
write_basic_package_version_file(amb-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS amb_runtime EXPORT amb-targets ARCHIVE COMPONENT library)
install(DIRECTORY ../include/amb TYPE INCLUDE COMPONENT library)
install(EXPORT amb-targets NAMESPACE amb:: DESTINATION ${package_folder} COMPONENT library)
install(FILES amb-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/amb-config-version.cmake
        DESTINATION ${package_folder} COMPONENT library)
