amb_test(verify amb_convert amb_verify)
target_sources(test_verify PRIVATE ../engine/rounds.cpp ../engine/shapes.cpp)
