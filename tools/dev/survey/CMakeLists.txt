amb_library(amb_survey amb_plan)
set_target_properties(amb_survey PROPERTIES EXCLUDE_FROM_ALL TRUE)

add_executable(survey EXCLUDE_FROM_ALL program/main.cpp)
target_link_libraries(survey PRIVATE amb_io amb_survey)

# Redraws the plot in docs/planning.md.
add_custom_target(plan-rounds COMMAND survey docs/plan-rounds.csv docs/plan-rounds.svg
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
