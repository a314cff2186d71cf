amb_test(verify amb_amoebotsim amb_cross_check)
target_sources(test_verify PRIVATE ../engine/rounds.cpp ../engine/shapes.cpp)
