amb_test(verify amb_amoebotsim amb_cross_check)
target_sources(test_verify PRIVATE ../engine/rounds.cpp ../engine/shapes.cpp)

# The naive check is most of the work.
set_source_files_properties(all_pairs.cpp naive.cpp ../engine/rounds.cpp ../engine/shapes.cpp
                            PROPERTIES COMPILE_OPTIONS -O2)
