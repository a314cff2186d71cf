amb_library(amb_simulation amb_engine amb_stability)

# The engine alone, for other programs: `Simulation` and all that it needs, in one archive.
add_library(amb_runtime STATIC $<TARGET_OBJECTS:amb_simulation> $<TARGET_OBJECTS:amb_support>
            $<TARGET_OBJECTS:amb_engine> $<TARGET_OBJECTS:amb_stability>)
add_library(amb::runtime ALIAS amb_runtime)
set_target_properties(amb_runtime PROPERTIES OUTPUT_NAME amb EXPORT_NAME runtime
                      LINKER_LANGUAGE CXX)
target_compile_features(amb_runtime PUBLIC cxx_std_20)
target_include_directories(amb_runtime
  PRIVATE ${PROJECT_SOURCE_DIR}
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
         $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(amb_runtime PRIVATE fmt::fmt Threads::Threads)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/amb)
configure_file(amb-config.cmake.in amb-config.cmake @ONLY)
write_basic_package_version_file(amb-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS amb_runtime EXPORT amb-targets ARCHIVE COMPONENT library)
install(DIRECTORY ../include/amb ${PROJECT_BINARY_DIR}/include/amb TYPE INCLUDE COMPONENT library)
install(EXPORT amb-targets NAMESPACE amb:: DESTINATION ${package_folder} COMPONENT library)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/amb-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/amb-config-version.cmake
        DESTINATION ${package_folder} COMPONENT library)
