add_library(amb_test_folder STATIC folder.cpp)
target_include_directories(amb_test_folder PUBLIC ${PROJECT_SOURCE_DIR})

add_library(amb_test_support STATIC command_line.cpp)
target_link_libraries(amb_test_support PUBLIC amb_test_folder amb_cli)
